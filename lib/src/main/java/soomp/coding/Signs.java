package soomp.coding;

/** Maps 0, −1, 1, −2, 2, … to 0, 1, 2, 3, 4, … and back. */
final class Signs {
  private Signs() {}

  static long fold(long signed) {
    return signed >= 0 ? 2 * signed : -2 * signed - 1;
  }

  static long unfold(long folded) {
    return folded % 2 == 0 ? folded / 2 : -(folded + 1) / 2;
  }
}
