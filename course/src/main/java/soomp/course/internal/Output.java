package soomp.course.internal;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;

/** One output of a cell, as the .ipynb format has it. */
public record Output(JsonObject json) {
  private static final int HEAD_LINES = 8;

  /** True for an error, also at a position of a control, and for printing to standard error. */
  public boolean isFault() {
    return isError()
        || field("name").equals("stderr")
        || data("text/html").contains("soomp-step soomp-failed\"");
  }

  public boolean isError() {
    return field("output_type").equals("error");
  }

  public boolean isValue() {
    return field("output_type").equals("execute_result");
  }

  public boolean isPrinted() {
    return field("output_type").equals("stream");
  }

  public String text() {
    if (json.has("traceback")) {
      return json.getAsJsonArray("traceback").asList().stream()
          .map(JsonElement::getAsString)
          .collect(joining("\n"))
          .replaceAll("\\e\\[[0-9;]*m", "");
    }
    return isPrinted() ? field("text") : data("text/plain");
  }

  /** The output in one media type; empty if it has none such. */
  public String data(String mediaType) {
    return json.has("data") ? NotebookFile.string(json.getAsJsonObject("data").get(mediaType)) : "";
  }

  /** The width at which its picture is to be shown; empty if that is the picture's own. */
  public String width() {
    JsonObject metadata = json.getAsJsonObject("metadata");
    JsonObject picture = metadata == null ? null : metadata.getAsJsonObject("image/png");
    return picture == null ? "" : NotebookFile.string(picture.get("width"));
  }

  public long size() {
    return json.toString().length();
  }

  public String head() {
    return head(text());
  }

  public static String head(String text) {
    return text.lines().limit(HEAD_LINES).collect(joining("\n"));
  }

  private String field(String name) {
    return NotebookFile.string(json.get(name));
  }
}
