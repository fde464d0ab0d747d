package soomp.dictionary;

import static soomp.dictionary.internal.Decimated.smooth;

import soomp.dictionary.internal.Undecimated;
import soomp.linalg.Grid.Shape;

/** The band that each atom of a wavelet dictionary belongs to. */
record WaveletAtoms(Shape shape, int levels, boolean decimated, boolean orthogonal) {
  /** Only atoms this near to the end of a band of CDF 9/7 can touch the odd sample of a line. */
  private static final int EDGE = 6;

  /** An atom with the same norm. The atoms of a band are shifts of each other. */
  int alike(int index) {
    if (!decimated) {
      return index - index % shape.size();
    }
    int level = Math.min(level(index), levels);
    int x = alike(index % shape.width(), shape.width(), level);
    return orthogonal ? 0 : alike(index / shape.width(), shape.height(), level) * shape.width() + x;
  }

  String label(int index) {
    return (level(index) > levels ? "smooth" : "level " + level(index)) + ", atom " + index;
  }

  /** 1 for the finest details. The smooth part comes after the last level. */
  private int level(int index) {
    if (!decimated) {
      return levels - Math.floorDiv(index / shape.size() - 1, Undecimated.details(shape));
    }
    int level = 1;
    while (level <= levels
        && index % shape.width() < smooth(shape.width(), level)
        && index / shape.width() < smooth(shape.height(), level)) {
      level++;
    }
    return level;
  }

  private static int alike(int place, int side, int level) {
    boolean detail = place >= smooth(side, level);
    int start = detail ? smooth(side, level) : 0;
    int end = smooth(side, detail ? level - 1 : level);
    int edge = side % (1 << level) == 0 ? 0 : EDGE;
    return place >= end - edge ? place : Math.min(place, start + edge);
  }
}
