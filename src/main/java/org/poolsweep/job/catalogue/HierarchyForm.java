package org.poolsweep.job.catalogue;

import java.util.Arrays;
import java.util.List;
import org.poolsweep.model.Assay;

/**
 * A hierarchy's expected tests and classical calls in closed form, for independent people and tests
 * that err independently. A pool is tested if all above it were positive. Given that it holds an
 * infection, so do they all. Given that it holds none, its parent either holds one among its other
 * members, or is clean too, which is the same question one level up.
 */
final class HierarchyForm {
  /** Expected numbers in a run. */
  record Figures(double tests, double found, double falseCalls) {
    static final Figures NONE = new Figures(0, 0, 0);

    Figures plus(double times, Figures other) {
      return new Figures(
          tests + times * other.tests,
          found + times * other.found,
          falseCalls + times * other.falseCalls);
    }
  }

  /**
   * The people from..to - 1, with the chance that all pools so far that hold them are positive,
   * given that one of them is infected and given that none is.
   */
  record Group(int from, int to, double ifInfected, double ifClean) {}

  /** Keeps the logarithm of a certain infection's complement finite. */
  private static final double MOST_RISK = 1 - 1e-12;

  private final Assay assay;
  private final boolean alike;

  /** Sums over the people before each one. */
  private final double[] risks;

  private final double[] logClean;

  /** Takes the true risks in the order in which people fill the pools. */
  HierarchyForm(double[] risk, Assay assay) {
    this.assay = assay;
    alike = Arrays.stream(risk).allMatch(own -> own == risk[0]);
    risks = new double[risk.length + 1];
    logClean = new double[risk.length + 1];
    for (int i = 0; i < risk.length; i++) {
      risks[i + 1] = risks[i] + risk[i];
      logClean[i + 1] = logClean[i] + StrictMath.log1p(-Math.min(MOST_RISK, risk[i]));
    }
  }

  Figures of(Hierarchy hierarchy) {
    return below(hierarchy, 0, everybody());
  }

  /** Before any test. */
  Group everybody() {
    return new Group(0, risks.length - 1, 1, 1);
  }

  /** The group once its own pool has tested positive too. */
  Group positive(Group group) {
    int size = group.to - group.from;
    return new Group(
        group.from,
        group.to,
        group.ifInfected * assay.sensitivity(size),
        group.ifClean * (1 - assay.specificity(size)));
  }

  /** A pool that this level makes of a part of a group, and all that follows from it. */
  Figures pool(Hierarchy hierarchy, int level, Group parent, int from, int to) {
    double clean = StrictMath.exp(logClean[to] - logClean[from]);
    double others =
        StrictMath.exp(logClean[parent.to] - logClean[to] + logClean[from] - logClean[parent.from]);
    double ifClean = (1 - others) * parent.ifInfected + others * parent.ifClean;
    double tested = (1 - clean) * parent.ifInfected + clean * ifClean;
    Group own = positive(new Group(from, to, parent.ifInfected, ifClean));
    return to - from == 1
        ? new Figures(tested, (1 - clean) * own.ifInfected, clean * own.ifClean)
        : new Figures(tested, 0, 0).plus(1, below(hierarchy, level + 1, own));
  }

  private Figures below(Hierarchy hierarchy, int level, Group group) {
    if (level == hierarchy.levels().size()) {
      return alone(group);
    }
    int size = group.to - group.from;
    List<Hierarchy.Parts> cut = hierarchy.cut(level, size);
    if (level > 0 && cut.get(0).size() == size) {
      return below(hierarchy, level + 1, group);
    }
    Figures sum = Figures.NONE;
    int from = group.from;
    for (Hierarchy.Parts parts : cut) {
      int atOnce = alike ? parts.count() : 1;
      for (int done = 0; done < parts.count(); done += atOnce) {
        sum = sum.plus(atOnce, pool(hierarchy, level, group, from, from + parts.size()));
        from += atOnce * parts.size();
      }
    }
    return sum;
  }

  /** The individual tests of all its members, summed. */
  private Figures alone(Group group) {
    int size = group.to - group.from;
    double infected = risks[group.to] - risks[group.from];
    double inClean = size * StrictMath.exp(logClean[group.to] - logClean[group.from]);
    double healthy = (size - infected - inClean) * group.ifInfected + inClean * group.ifClean;
    return new Figures(
        infected * group.ifInfected + healthy,
        infected * group.ifInfected * assay.sensitivity(1),
        healthy * (1 - assay.specificity(1)));
  }

  double missRate(Figures figures) {
    double infected = risks[risks.length - 1];
    return infected > 0 ? 1 - figures.found / infected : 0;
  }

  double falseCallRate(Figures figures) {
    double healthy = risks.length - 1 - risks[risks.length - 1];
    return healthy > 0 ? figures.falseCalls / healthy : 0;
  }
}
