package org.poolsweep.plugin;

import com.google.gson.JsonElement;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.Policy;
import org.poolsweep.design.Selector;
import org.poolsweep.design.SelectorPlugin;
import org.poolsweep.inference.DecoderPlugin;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.text.BadInputException;

/** A program's file and what it offers, which is the same kind of plugin as a jar's. */
public final class Program implements Serializable {
  private static final long serialVersionUID = 1;

  /** A plugin that a program serves. */
  public interface Offer {
    Program program();
  }

  private record SelectorOffer(Program program, String name) implements SelectorPlugin, Offer {
    @Override
    public Selector create(Map<String, String> options) {
      return new ProgramSelector(program, name, Map.copyOf(options));
    }
  }

  private record DecoderOffer(Program program, String name) implements DecoderPlugin, Offer {
    @Override
    public DecodingRule create(Map<String, String> options) {
      return new ProgramDecoder(program, name, Map.copyOf(options));
    }
  }

  private final PluginFile file;
  private final Hello hello;

  private final Pythons python;

  /** Answers in place of a process, for a method that is its caller's own. */
  private final transient @Nullable Caller caller;

  private Program(PluginFile file, Hello hello, Pythons python, @Nullable Caller caller) {
    this.file = file;
    this.hello = hello;
    this.python = python;
    this.caller = caller;
  }

  /** A selector and a decoder of one name, which the process that started this one serves. */
  static Program of(Caller caller, Hello hello) {
    return new Program(
        PluginFile.of("the caller", new byte[0]),
        hello,
        Pythons.of(null, Map.of(), List.of()),
        caller);
  }

  /** Runs the file just long enough to hear what it offers. */
  static Program greet(PluginFile file, Pythons python, Duration timeout) {
    try (ProgramProcess process = ProgramProcess.start(file, python, timeout, () -> false)) {
      return new Program(file, process.greet(), python, null);
    } catch (ProgramException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  /** Whether a program chooses any of the pools, or decodes. */
  public static boolean isAmong(Policy policy, DecodingRule decoder) {
    return decoder instanceof ProgramDecoder
        || policy.selectors().stream().anyMatch(ProgramSelector.class::isInstance);
  }

  /** The file, as the user named it. */
  public String location() {
    return file.location();
  }

  /** A hash of the file's bytes. */
  public String hash() {
    return file.hash();
  }

  public List<SelectorPlugin> selectors() {
    return hello.selectors().stream().<SelectorPlugin>map(n -> new SelectorOffer(this, n)).toList();
  }

  public List<DecoderPlugin> decoders() {
    return hello.decoders().stream().<DecoderPlugin>map(n -> new DecoderOffer(this, n)).toList();
  }

  /** Those that a machine needs a copy of. */
  Stream<PluginFolder> folders() {
    return Stream.concat(Stream.ofNullable(file.folder()), Stream.ofNullable(python.modules()));
  }

  <T> T ask(Request request, Function<JsonElement, T> reader) {
    return caller != null
        ? caller.ask(request, reader)
        : PluginScope.current().ask(this, request, reader);
  }

  Hello hello() {
    return hello;
  }

  ProgramProcess start(Duration timeout, BooleanSupplier cancelled) {
    return ProgramProcess.start(file, python, timeout, cancelled);
  }
}
