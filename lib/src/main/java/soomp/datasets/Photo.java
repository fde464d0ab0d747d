package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The pictures, from scikit-image's collection. */
enum Photo {
  CAMERA(
      512,
      512,
      "b0793d2adda0fa6ae899c03989482bff9a42d3d5690fc7e3648f2795d730c23a",
      "by Lav Varshney; CC0"),
  ASTRONAUT(
      512,
      512,
      "88431cd9653ccd539741b555fb0a46b61558b301d4110412b5bc28b5e3ea6cb5",
      "by NASA; public domain"),
  BRICK(
      512,
      512,
      "7966caf324f6ba843118d98f7a07746d22f6a343430add0233eca5f6eaaa8fcf",
      "by CC0Textures; CC0"),
  TEXT(
      448,
      172,
      "bd84aa3a6e3c9887850d45d606c96b2e59433fbef50338570b63c319e668e6d1",
      "public domain");

  final int width;
  final int height;
  final String sha256;
  final String credit;

  Photo(int width, int height, String sha256, String credit) {
    this.width = width;
    this.height = height;
    this.sha256 = sha256;
    this.credit = "From the collection of scikit-image, " + credit;
  }

  static List<String> names() {
    return Arrays.stream(values()).map(Photo::shortName).toList();
  }

  static Photo named(String name) {
    int index = names().indexOf(name.toLowerCase(Locale.ROOT));
    require(index >= 0, "there is no picture '%s'; the pictures are %s", name, names());
    return values()[index];
  }

  String shortName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
