package soomp.restore;

import static soomp.signal.SoompException.require;

import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Pursuit;

/**
 * How to restore a picture.
 *
 * @param patches the dictionary for single patches; null for groups
 * @param learned whether K-SVD first fits that dictionary to the picture
 */
record Recipe(String name, @Nullable Dictionary patches, boolean learned, Pursuit pursuit) {
  static Recipe groups() {
    return new Recipe("groups", null, false, Pursuit.soomp());
  }

  static Recipe cosines() {
    return new Recipe("cosines", Dictionary.cosinePatches(8, 16), false, Pursuit.soomp());
  }

  static Recipe ksvd() {
    return new Recipe("K-SVD", cosines().patches, true, Pursuit.soomp());
  }

  static Recipe over(Dictionary patches) {
    int side = (int) Math.sqrt(patches.length());
    require(
        side * side == patches.length() && side >= 2 && side <= Tile.MARGIN,
        "the atoms must be square patches of 2 to %s pixels a side, unlike those of %s",
        Tile.MARGIN,
        patches);
    return new Recipe(patches.name(), patches, false, Pursuit.soomp());
  }

  Recipe by(Pursuit other) {
    return new Recipe(name, patches, learned, other);
  }
}
