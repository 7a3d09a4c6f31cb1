package org.poolsweep.plugin;

import java.util.List;
import java.util.Map;
import org.poolsweep.design.Selector;
import org.poolsweep.design.Situation;
import org.poolsweep.design.Traits;
import org.poolsweep.model.Pool;

/** A selector that asks a program. */
record ProgramSelector(Program program, String name, Map<String, String> options)
    implements Selector, Traits {
  @Override
  public List<Pool> select(Situation situation) {
    Request request =
        Requests.select(
            name,
            options,
            situation,
            wants(Hello.MARGINAL) ? situation.marginal() : null,
            wants(Hello.PARTICLES) ? situation.cloud() : null);
    return program.ask(
        request, pools -> Answers.pools(pools, situation.population(), situation.maxPoolSize()));
  }

  @Override
  public Reads reads() {
    if (wants(Hello.PARTICLES)) {
      return Reads.PARTICLES;
    }
    return wants(Hello.MARGINAL) ? Reads.MARGINAL : Reads.RESULTS;
  }

  private boolean wants(String extra) {
    return program.hello().wants(name, extra);
  }
}
