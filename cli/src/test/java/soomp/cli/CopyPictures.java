package soomp.cli;

import soomp.picture.Picture;

/**
 * Reads pictures and saves each as NAME.out.png, and prints its PSNR and SSIM against the first,
 * for test_pictures.py.
 */
final class CopyPictures {
  private CopyPictures() {}

  public static void main(String[] files) {
    Picture first = Picture.read(files[0]);
    for (String file : files) {
      Picture picture = Picture.read(file);
      picture.save(file + ".out.png");
      if (picture.width() == first.width() && picture.channelCount() == first.channelCount()) {
        System.out.println(first.psnr(picture) + " " + first.ssim(picture));
      }
    }
  }
}
