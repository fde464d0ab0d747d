package soomp.kernel.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Syntax;
import soomp.signal.SoompException;

/** The Javadoc of one type of our API. It is read from the sources, which the jar carries. */
record Javadoc(Syntax file, ClassTree type) {
  private static final String SOURCES = "META-INF/soomp-sources/";

  private static final Pattern PUBLIC_TYPE =
      Pattern.compile("(?m)^public [a-z ]*(?:class|record|interface|enum) (\\w+)");
  private static final Pattern PUBLIC_METHOD =
      Pattern.compile("(?m)^  public ([^(=;{]* )([a-z]\\w*)\\(");

  // The forms of JShell's signatures.
  private static final Pattern METHOD =
      Pattern.compile("(?:^|\\s)(?:(?<type>\\w+)\\.)*(?<name>\\w+)\\((?<parameters>.*)\\)");
  private static final Pattern FIELD = Pattern.compile("(?<type>\\w+)\\.(?<name>\\w+)(:.*)?");
  private static final Pattern TYPE = Pattern.compile("soomp\\.(\\w+\\.)+(?<type>[A-Z]\\w*).*");

  /** A signature with the names of its parameters, and its comment; nothing if it is not ours. */
  static Optional<String> of(String signature) {
    String raw = withoutGenerics(signature);
    Matcher type = TYPE.matcher(raw);
    Matcher method = METHOD.matcher(raw);
    Matcher field = FIELD.matcher(raw);
    Stream<String> found = Stream.empty();
    if (method.find()) {
      boolean constructor = Character.isUpperCase(method.group("name").charAt(0));
      String name = constructor ? "<init>" : method.group("name");
      found =
          named(String.valueOf(method.group(constructor ? "name" : "type")))
              .flatMap(it -> it.method(signature, name, bare(method.group("parameters"))));
    } else if (type.matches()) {
      found = named(type.group("type")).map(it -> signature + it.comment(it.type));
    } else if (field.matches()) {
      found =
          named(field.group("type"))
              .flatMap(it -> it.field(field.group("name")).map(own -> signature + it.comment(own)));
    }
    return found.findFirst();
  }

  private Stream<String> method(String signature, String name, String parameters) {
    String head = signature.substring(0, signature.indexOf('('));
    Stream<String> declared =
        members(MethodTree.class)
            .filter(it -> it.getName().contentEquals(name) && parameters.equals(bare(list(it))))
            .map(it -> head + "(" + list(it) + ")" + inherited(it));
    // A record describes its constructor and its accessors in its own comment.
    boolean implicit =
        type.getKind() == Tree.Kind.RECORD && (name.equals("<init>") || field(name).count() > 0);
    return Stream.concat(
        declared, implicit ? Stream.of(signature + comment(type)) : Stream.empty());
  }

  private String inherited(MethodTree method) {
    String own = comment(method);
    return !own.isEmpty()
        ? own
        : Stream.concat(
                Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
            .flatMap(parent -> named(bare(parent.toString())))
            .flatMap(it -> it.method("(", method.getName().toString(), bare(list(method))))
            .map(text -> text.replaceFirst(".*", ""))
            .findFirst()
            .orElse(type.getKind() == Tree.Kind.RECORD ? comment(type) : "");
  }

  private Stream<VariableTree> field(String name) {
    return members(VariableTree.class).filter(it -> it.getName().contentEquals(name));
  }

  private <T> Stream<T> members(Class<T> kind) {
    return type.getMembers().stream().filter(kind::isInstance).map(kind::cast);
  }

  private String comment(Tree declaration) {
    TreePath path = TreePath.getPath(file.unit(), declaration);
    @Nullable DocCommentTree comment = file.trees().getDocCommentTree(path);
    return comment == null ? "" : "\n" + PlainText.of(comment).indent(4).stripTrailing();
  }

  private static String list(MethodTree method) {
    return method.getParameters().stream()
        .map(parameter -> parameter.toString().replaceAll("@\\w+\\s*|/\\*.*?\\*/ ?", ""))
        .collect(joining(", "));
  }

  /** Parameters as their simple types alone, which JShell and the source write alike. */
  private static String bare(String parameters) {
    return withoutGenerics(parameters)
        .replace("...", "[]")
        .replaceAll("\\w+\\.| \\w+(?=,|$)|\\s", "");
  }

  private static String withoutGenerics(String text) {
    String less = text.replaceAll("<[^<>]*>", "");
    return less.equals(text) ? text : withoutGenerics(less);
  }

  /** Our types of this simple name. */
  private static Stream<Javadoc> named(String name) {
    Pattern declaration = Pattern.compile("(class|record|interface|enum) " + name + "\\b");
    return sources().stream()
        .filter(source -> declaration.matcher(source).find())
        .flatMap(source -> Syntax.ofFile(source).stream())
        .flatMap(file -> types(file.unit().getTypeDecls()).map(type -> new Javadoc(file, type)))
        .filter(it -> it.type.getSimpleName().contentEquals(name));
  }

  private static Stream<ClassTree> types(List<? extends Tree> trees) {
    return trees.stream()
        .filter(ClassTree.class::isInstance)
        .map(ClassTree.class::cast)
        .flatMap(type -> Stream.concat(Stream.of(type), types(type.getMembers())));
  }

  /** The public methods of the public classes of our API, but not those of their inner classes. */
  static Stream<Member> methods() {
    return sources().stream()
        .flatMap(
            source ->
                PUBLIC_TYPE
                    .matcher(source)
                    .results()
                    .flatMap(
                        type ->
                            PUBLIC_METHOD
                                .matcher(source)
                                .results()
                                .map(
                                    it ->
                                        new Member(
                                            type.group(1),
                                            it.group(2),
                                            it.group(1).contains("static ")))));
  }

  /** A method, and the simple name of its class. */
  record Member(String type, String name, boolean isStatic) {}

  private static List<String> sources() {
    var location = Javadoc.class.getProtectionDomain().getCodeSource().getLocation();
    List<String> sources = new ArrayList<>();
    try (ZipFile jar = new ZipFile(new File(location.toURI()))) {
      for (ZipEntry entry : jar.stream().filter(it -> it.getName().startsWith(SOURCES)).toList()) {
        sources.add(new String(jar.getInputStream(entry).readAllBytes(), UTF_8));
      }
      return sources;
    } catch (IOException | URISyntaxException e) {
      throw new SoompException("cannot read the Javadoc in " + location, e);
    }
  }
}
