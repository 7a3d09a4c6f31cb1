package org.poolsweep.scenario;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * A scenario's decoder: a built-in one by its name, or a plugin with its options. As with a {@link
 * Step}, the text says which, so a stored scenario can be listed without its plugins.
 *
 * @param plugin null for a built-in decoder
 */
public record DecoderChoice(String text, @Nullable Step plugin) {
  /** Stands for a plugin's rule, with the cautious answer to every question about it. */
  private static final DecodingRule UNKNOWN =
      belief -> {
        throw new IllegalStateException("this rule only has traits");
      };

  /**
   * Whether the decoder with this text is a built-in one with the trait. The text may be anything.
   */
  public static boolean has(String text, DecoderTrait trait) {
    return Stream.of(Decoder.values())
        .anyMatch(decoder -> decoder.name().equalsIgnoreCase(text) && trait.isOf(decoder));
  }

  public static boolean has(Values values, DecoderTrait trait) {
    return has(values.text(Setting.DECODER), trait);
  }

  public static DecoderChoice of(Values values) {
    String text = values.text(Setting.DECODER);
    return new DecoderChoice(text, text.startsWith("[") ? Step.parse(text).get(0) : null);
  }

  /** Looks a plugin up now. */
  public DecodingRule rule() {
    return plugin == null ? traits() : Plugins.decoder(plugin.name(), plugin.options());
  }

  /** What can be said of it without its plugin. */
  public DecodingRule traits() {
    if (plugin != null) {
      return UNKNOWN;
    }
    try {
      return Decoder.valueOf(text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "the stored decoder " + Names.quote(text) + " needs a later release of Poolsweep");
    }
  }
}
