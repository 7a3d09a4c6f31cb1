package org.poolsweep.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.poolsweep.hocon.Decimals;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.inference.DecoderTrait;
import org.poolsweep.model.Limits;
import org.poolsweep.scenario.CtValues;
import org.poolsweep.scenario.DecoderChoice;
import org.poolsweep.scenario.ModelSettings;
import org.poolsweep.scenario.Setting;
import org.poolsweep.scenario.Values;

/**
 * Reads a cell's Ct values. With them a model's sensitivity becomes none, which stands for the one
 * that they imply, unless the job assumes another.
 */
final class ViralLoadResolver {
  private record Request(String place, Entry entry) {}

  private final JobFiles files;
  private final Map<Request, String> texts = new HashMap<>();

  ViralLoadResolver(JobFiles files) {
    this.files = files;
  }

  void resolve(Cell cell) {
    Values values = cell.values();
    for (ModelSettings side : List.of(ModelSettings.TRUTH, ModelSettings.ASSUMED)) {
      cell.read(
          side.ct(),
          entry ->
              texts.computeIfAbsent(
                  new Request(entry.file(), entry), request -> read(entry, files)));
      for (Setting setting : side.ofLoads()) {
        if (cell.given(setting) != null
            && cell.given(side.ct()) == null
            && cell.given(Setting.CT) == null) {
          cell.conflict("needs " + side.ct().key() + " as well, such as sars-cov-2", setting);
        }
      }
    }
    if (!values.isNone(Setting.ASSUMED_CT)) {
      if (cell.given(Setting.ASSUMED_SENSITIVITY) == null) {
        values.put(Setting.ASSUMED_SENSITIVITY, ValueFormat.NONE);
      }
    } else if (DecoderChoice.has(values, DecoderTrait.NEEDS_LOADS)
        && cell.accepted(Setting.CT, Setting.ASSUMED_CT)) {
      cell.conflict(
          "ct needs viral loads to assume; set truth.viral-load or assumed.viral-load, such as sars-cov-2",
          Setting.DECODER);
    }
    if (values.isNone(Setting.CT)) {
      return;
    }
    if (cell.given(Setting.SENSITIVITY) != null) {
      cell.conflict(
          "viral loads decide the true sensitivity, so give only one of truth.sensitivity and truth.viral-load; assumed.sensitivity sets what the lab believes",
          Setting.SENSITIVITY,
          Setting.CT);
    }
    if (values.number(Setting.DILUTION) > 0) {
      cell.conflict(
          "viral loads include their own dilution, so give only one of truth.dilution and truth.viral-load",
          Setting.DILUTION,
          Setting.CT);
    }
    values.put(Setting.SENSITIVITY, ValueFormat.NONE);
  }

  private static String read(Entry entry, JobFiles files) {
    if (entry.is(CtValues.SARS_COV_2) || entry.is(ValueFormat.NONE)) {
      return entry.word();
    }
    if (entry.isList() || Decimals.parse(entry.text()) != null) {
      double[] listed = Decimals.list(ValueFormat.listOf(CtValues.CT, Limits.PEOPLE).read(entry));
      return CtValues.text(listed);
    }
    if (entry.fields().containsKey("file")) {
      return CtValues.text(CtFile.read(entry, files));
    }
    Map<String, Entry> fields = entry.fields(List.of("mean", "sd", "file"));
    Entry mean = fields.get("mean");
    Entry sd = fields.get("sd");
    if (mean == null || sd == null) {
      throw entry.isNot(
          "sars-cov-2, { mean = 27, sd = 5 }, a list of Ct values, { file = ... } or none");
    }
    return CtValues.normal(CtValues.CT.read(mean), CtValues.SPREAD.read(sd));
  }
}
