package soomp.internal;

import java.util.BitSet;
import java.util.Random;

/** Random numbers that are the same on every machine. */
public final class Seeds {
  private Seeds() {}

  /** Random's sequence is the same in every Java, but begins alike for neighbouring seeds. */
  public static Random random(long seed) {
    return new Random(new Random(seed * 0x9e3779b97f4a7c15L).nextLong());
  }

  /** So many different numbers from 0 to size − 1, in rising order, by Floyd's method. */
  public static int[] choose(int count, int size, Random random) {
    BitSet chosen = new BitSet(size);
    for (int last = size - count; last < size; last++) {
      int number = random.nextInt(last + 1);
      chosen.set(chosen.get(number) ? last : number);
    }
    return chosen.stream().toArray();
  }

  /** The numbers from 0 to size − 1, in a random order. */
  public static int[] shuffled(int size, Random random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int place = random.nextInt(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }
}
