package com.jcraft.jorbis;

import com.jcraft.jogg.Buffer;

/**
 * Lets JOrbis read surround sound; no part of soomp's API. A Vorbis header numbers coupled channels
 * in ⌈log₂ channels⌉ bits (Vorbis I specification, 4.2.4), but JOrbis rounds down, which is wrong
 * for six. The class to mend is open to its own package only.
 */
public final class SurroundMapping extends Mapping0 {
  private SurroundMapping() {}

  /** Takes the place of JOrbis's own mapping. */
  public static void install() {
    FuncMapping.mapping_P[0] = new SurroundMapping();
  }

  @Override
  Object unpack(Info info, Buffer header) {
    int channelBits = Integer.SIZE - Integer.numberOfLeadingZeros(info.channels - 1);
    return super.unpack(info, new Widened(header, channelBits));
  }

  /** The second flag of a mapping announces a count of pairs, and then their channels. */
  private static final class Widened extends Buffer {
    private final Buffer header;
    private final int channelBits;
    private int flags;
    private boolean countIsNext;
    private int channelsLeft;

    Widened(Buffer header, int channelBits) {
      this.header = header;
      this.channelBits = channelBits;
    }

    @Override
    public int read(int bits) {
      if (channelsLeft > 0) {
        channelsLeft--;
        return header.read(channelBits);
      }
      int value = header.read(bits);
      channelsLeft = countIsNext ? 2 * (value + 1) : 0;
      countIsNext = bits == 1 && ++flags == 2 && value == 1;
      return value;
    }
  }
}
