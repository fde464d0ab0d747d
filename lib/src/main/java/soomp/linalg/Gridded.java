package soomp.linalg;

/** What can be taken as numbers on a grid: a {@link Grid}, a picture, or a reconstruction. */
public interface Gridded {
  /** The numbers. A colour picture has three layers. */
  Grid grid();

  /** The shape of {@link #grid}. */
  default Grid.Shape shape() {
    return grid().shape();
  }
}
