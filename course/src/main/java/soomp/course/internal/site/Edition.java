package soomp.course.internal.site;

import static soomp.signal.SoompException.require;

import java.util.Optional;
import java.util.function.Predicate;
import soomp.course.internal.Lesson;

/**
 * What a site is to be.
 *
 * @param address where it will be served
 * @param repository the address of the course's repository
 * @param solutions whether it has the solutions, the folded answers and the exams
 * @param fresh whether to run even the lessons that have not changed
 */
public record Edition(
    Optional<String> address, Optional<String> repository, boolean solutions, boolean fresh) {
  public static final String ZIP = "soomp-notebooks.zip";

  public Edition {
    address.ifPresent(it -> check(it, "site", "https://example.org/course"));
    repository.ifPresent(it -> check(it, "repository", "https://github.com/NAME/soomp"));
    address = address.map(it -> it.replaceFirst("/*$", "/"));
    repository = repository.map(it -> it.replaceFirst("(\\.git)?/*$", ""));
  }

  /** A lesson in which some links lead to the site from anywhere, if its address is known. */
  public Lesson linked(Lesson lesson, Predicate<String> which) {
    return address
        .map(site -> lesson.linking(to -> which.test(to) ? site + Links.ofLesson(to) : to))
        .orElse(lesson);
  }

  private static void check(String address, String whose, String example) {
    require(
        address.matches("https?://[\\w\\[][\\w.:\\[\\]-]*(/[\\w.~%+@/-]*)?"),
        "the %s's address must be like %s, not '%s'",
        whose,
        example,
        address);
  }
}
