package soomp.kernel.internal.shell;

import com.sun.source.doctree.BlockTagTree;
import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.List;
import java.util.Map;

/** A Javadoc comment without its markup. Jupyter breaks the lines to fit. */
final class PlainText {
  private static final Map<String, String> OPENINGS =
      Map.of(
          "p", "\n\n", "pre", "\n\n", "li", "\n- ", "tr", "\n", "td", " ", "sub", "_", "sup", "^");
  private static final Map<String, String> ENTITIES = Map.of("lt", "<", "gt", ">", "amp", "&");

  private final StringBuilder text = new StringBuilder();
  private boolean preformatted;

  private PlainText() {}

  static String of(DocCommentTree comment) {
    PlainText plain = new PlainText();
    plain.add(comment.getFullBody());
    plain.add(comment.getBlockTags());
    return plain.text.toString().replaceAll(" *\n(\\s*\n)+", "\n\n").strip();
  }

  private void add(List<? extends DocTree> trees) {
    trees.forEach(this::add);
  }

  private void add(DocTree tree) {
    if (tree instanceof TextTree words) {
      text.append(preformatted ? words.getBody() : words.getBody().replaceAll("\\s+", " "));
    } else if (tree instanceof LiteralTree code) {
      add(code.getBody());
    } else if (tree instanceof LinkTree link) {
      text.append(link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.'));
    } else if (tree instanceof StartElementTree start) {
      preformatted |= start.getName().contentEquals("pre");
      text.append(OPENINGS.getOrDefault(start.getName().toString(), ""));
    } else if (tree instanceof EndElementTree end) {
      preformatted &= !end.getName().contentEquals("pre");
    } else if (tree instanceof EntityTree entity) {
      text.append(ENTITIES.getOrDefault(entity.getName().toString(), " "));
    } else if (tree instanceof ParamTree parameter) {
      tag(parameter.getName() + ": ", parameter.getDescription());
    } else if (tree instanceof ReturnTree result) {
      tag("Returns ", result.getDescription());
    } else if (tree instanceof ThrowsTree thrown) {
      tag("Throws " + thrown.getExceptionName() + " ", thrown.getDescription());
    } else {
      text.append(tree instanceof BlockTagTree ? "\n" : "").append(tree);
    }
  }

  private void tag(String start, List<? extends DocTree> description) {
    text.append('\n').append(start);
    add(description);
  }
}
