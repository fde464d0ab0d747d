package soomp.course.internal.marking;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.NotebookFile;

/**
 * A notebook that was handed in, as far as it can be read.
 *
 * @param cells of the roles CODE and PROSE, without their outputs
 * @param plan what it says of its own points, if it comes from a hand-out
 * @param damage what could not be read
 */
record Submission(String file, List<Cell> cells, Optional<Plan> plan, List<String> damage) {
  private static final int LONGEST_CELL = 100_000;
  private static final int MOST_CELLS = 2000;

  static Submission unreadable(String file, String cause) {
    return new Submission(
        file, List.of(), Optional.empty(), List.of("The file cannot be read: " + cause + "."));
  }

  /** Reads cell by cell, so that an upload which broke off keeps its first part. */
  static Submission parse(String file, byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    List<Cell> cells = new ArrayList<>();
    List<String> damage = new ArrayList<>();
    Optional<Plan> plan = Optional.empty();
    try (JsonReader in =
        new JsonReader(new StringReader(new String(bytes, wide ? UTF_16 : UTF_8)))) {
      for (in.beginObject(); in.hasNext(); ) {
        switch (in.nextName()) {
          case "cells" -> readCells(in, cells, damage);
          case "metadata" -> plan = planIn(JsonParser.parseReader(in));
          default -> in.skipValue();
        }
      }
    } catch (IOException | JsonParseException | IllegalStateException broken) {
      damage.add("The file is damaged after cell " + cells.size() + ", and the rest is lost.");
    }
    return cells.isEmpty()
        ? unreadable(file, bytes.length == 0 ? "it is empty" : "it is no notebook, or is damaged")
        : new Submission(file, cells, plan, damage);
  }

  List<Cell> code() {
    return cells.stream().filter(cell -> cell.role().isCode()).toList();
  }

  private static void readCells(JsonReader in, List<Cell> cells, List<String> damage)
      throws IOException {
    for (in.beginArray(); in.hasNext(); ) {
      if (cells.size() == MOST_CELLS) {
        throw new IOException("too many cells");
      }
      Optional<Cell> cell = cell(JsonParser.parseReader(in));
      if (cell.isEmpty()) {
        damage.add(
            "Cell %s is damaged, or has more than %s characters."
                .formatted(cells.size() + 1, LONGEST_CELL));
      }
      cells.add(cell.orElse(new Cell(Role.PROSE, "", "")));
    }
    in.endArray();
  }

  private static Optional<Cell> cell(JsonElement json) {
    try {
      JsonObject cell = json.getAsJsonObject();
      boolean isCode = NotebookFile.string(cell.get("cell_type")).equals("code");
      return Optional.of(NotebookFile.string(cell.get("source")).replace("\r\n", "\n"))
          .filter(source -> source.length() <= LONGEST_CELL)
          .map(source -> new Cell(isCode ? Role.CODE : Role.PROSE, source, ""));
    } catch (IllegalStateException | UnsupportedOperationException otherShape) {
      return Optional.empty();
    }
  }

  private static Optional<Plan> planIn(JsonElement metadata) {
    JsonElement plan = metadata.getAsJsonObject().get(Plan.KEY);
    return Optional.ofNullable(plan)
        .map(json -> NotebookFile.JSON.fromJson(json, Plan.class))
        .filter(it -> it.lesson() != null && it.points() != null);
  }
}
