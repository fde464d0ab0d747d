package soomp.io.internal.arrays;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The types of number in the arrays of MATLAB and NumPy, by NumPy's names: a kind and its bytes.
 */
enum NumberType {
  I1,
  U1,
  I2,
  U2,
  I4,
  U4,
  I8,
  U8,
  F2,
  F4,
  F8;

  final int bytes = name().charAt(1) - '0';

  /** By NumPy's name, such as "f8". */
  static Optional<NumberType> named(String name) {
    return Arrays.stream(values()).filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The number at an index of an array, in the buffer's byte order. */
  double get(ByteBuffer array, int index) {
    int at = index * bytes;
    return switch (this) {
      case I1 -> array.get(at);
      case U1 -> Byte.toUnsignedInt(array.get(at));
      case I2 -> array.getShort(at);
      case U2 -> array.getChar(at);
      case I4 -> array.getInt(at);
      case U4 -> (double) Integer.toUnsignedLong(array.getInt(at));
      case I8 -> (double) array.getLong(at);
      case U8 -> (double) array.getLong(at) + (array.getLong(at) < 0 ? 0x1p64 : 0);
      case F2 -> half(array.getShort(at));
      case F4 -> array.getFloat(at);
      case F8 -> array.getDouble(at);
    };
  }

  /** IEEE 754's smallest float: a sign, 5 bits of exponent, 10 of mantissa. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    double mantissa = (bits & 1023) + (exponent > 0 ? 1024 : 0);
    double size = exponent == 31 ? Double.NaN : Math.scalb(mantissa, Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }
}
