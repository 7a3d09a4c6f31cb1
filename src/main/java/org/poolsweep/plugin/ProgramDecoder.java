package org.poolsweep.plugin;

import java.util.Locale;
import java.util.Map;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.DecodingRule;

/** A decoder that asks a program. The marginal that it may want is the hybrid decoder's. */
record ProgramDecoder(Program program, String name, Map<String, String> options)
    implements DecodingRule {
  @Override
  public Decoding decode(Belief belief) {
    Request request =
        Requests.decode(
            name,
            options,
            belief,
            wants(Hello.MARGINAL) ? belief.decode(Decoder.HYBRID).marginal() : null,
            wants(Hello.PARTICLES) ? belief.cloud() : null);
    int population = belief.assumed().prior().population();
    double[] marginal = program.ask(request, list -> Answers.marginal(list, population));
    return belief.answer(name.toLowerCase(Locale.ROOT), marginal);
  }

  @Override
  public Sampling samples() {
    if (wants(Hello.PARTICLES)) {
      return Sampling.ALWAYS;
    }
    return wants(Hello.MARGINAL) ? Decoder.HYBRID.samples() : Sampling.NEVER;
  }

  private boolean wants(String extra) {
    return program.hello().wants(name, extra);
  }
}
