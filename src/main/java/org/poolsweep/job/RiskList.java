package org.poolsweep.job;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.model.Limits;
import org.poolsweep.scenario.NumberRuns;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * A risk per person, from a list, classes or a file.
 *
 * @param text as {@link NumberRuns}; none if all are equal
 * @param samples the names of the people in order, if a file names them
 */
record RiskList(String text, String mean, List<String> samples) {
  private static final List<String> OPTIONS =
      List.of("file", "sheet", "encoding", "sample-column", "risk-column", "risk-scale");

  static RiskList read(Entry entry, int population, JobFiles files) {
    List<String> risks = new ArrayList<>();
    List<String> samples = new ArrayList<>();
    Entry file = entry.fields(OPTIONS).get("file");
    if (file != null) {
      Risks table = Risks.read(files.locate(file), files.bytes(file), FileOptions.of(entry));
      List<Risks.Entry> rows = new ArrayList<>(table.entries());
      rows.sort(Comparator.comparing(row -> row.sample().name(), Names.ORDER));
      for (Risks.Entry row : rows) {
        risks.add(Decimals.text(new BigDecimal(row.risk())));
        if (table.named()) {
          samples.add(row.sample().name());
        }
      }
    } else if (entry.isList()) {
      readClasses(entry, population, risks);
    } else {
      throw entry.isNot(
          "a list of risks, a list of { count or share, risk }, { file = ... } or none");
    }
    if (risks.size() != population) {
      throw entry.refuse(
          "gives risks for %d people, but the population is %d"
              .formatted(risks.size(), population));
    }
    BigDecimal total = risks.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    return new RiskList(
        risks.stream().distinct().count() == 1 ? ValueFormat.NONE : NumberRuns.text(risks),
        Decimals.ratio(total, population),
        samples);
  }

  /** Shares are rounded cumulatively, so that those that add up to 1 fill the population. */
  private static void readClasses(Entry list, int population, List<String> risks) {
    Problems problems = new Problems();
    BigDecimal people = BigDecimal.ZERO;
    for (Entry item : list.items()) {
      BigDecimal count = problems.attempt(() -> count(item, population));
      String risk = problems.attempt(() -> risk(item));
      if (count != null && risk != null) {
        people = people.add(count);
        int end = people.setScale(0, RoundingMode.HALF_UP).intValue();
        if (end > Limits.PEOPLE) {
          throw list.refuse(
              "gives risks for more than " + Numbers.count(Limits.PEOPLE) + " people");
        }
        risks.addAll(Collections.nCopies(end - risks.size(), risk));
      }
    }
    problems.throwIfAny();
  }

  private static BigDecimal count(Entry item, int population) {
    if (!item.isObject()) {
      return BigDecimal.ONE;
    }
    Map<String, Entry> fields = item.fields(List.of("count", "share", "risk"));
    Entry count = fields.get("count");
    Entry share = fields.get("share");
    if (count != null && share == null) {
      return new BigDecimal(ValueFormat.whole(0, Limits.PEOPLE).read(count));
    }
    if (share != null && count == null) {
      return new BigDecimal(ValueFormat.PROBABILITY.read(share))
          .multiply(BigDecimal.valueOf(population));
    }
    throw item.refuse("a class needs either a count or a share");
  }

  private static String risk(Entry item) {
    Entry risk = item.isObject() ? item.fields().get("risk") : item;
    if (risk == null) {
      throw item.refuse("a class needs a risk");
    }
    return ValueFormat.PROBABILITY.read(risk);
  }
}
