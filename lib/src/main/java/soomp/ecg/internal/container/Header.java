package soomp.ecg.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.levels.Numbers;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;

/**
 * What a file says of its recording, apart from the samples. Each lead is described by how it
 * differs from the one before, since a strip of twelve leads has only some hundred bytes in all.
 */
public record Header(boolean synthetic, boolean lossless, List<LeadInfo> leads) {
  private static final int RESOLUTION_BITS = 5;
  private static final int NAME_BITS = 6;

  /** A name that follows the one before it in this list takes one bit. */
  private static final List<String> NAMES =
      List.of(
          ("I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6,X,Y,Z,AVR,AVL,AVF,"
                  + "i,ii,iii,avr,avl,avf,v1,v2,v3,v4,v5,v6,vx,vy,vz,MLII,V1,MLIII,V,ECG,ECG1,ECG2,ECG3,"
                  + "ECG I,ECG II,ECG III,ECG aVR,ECG aVL,ECG aVF,ECG V1,ECG V2,ECG V3,ECG V4,ECG V5,ECG V6,"
                  + "Lead I,Lead II,Lead III,ECG0,EKG,MCL1,RESP,ABP,PLETH,PPG,")
              .split(",", -1));

  private static final List<String> UNITS = List.of("mV", "uV", "µV", "V", "");

  /** A number with up to so many decimals is stored by its digits. */
  private static final int DECIMALS = 9;

  /** What the first lead is compared with. */
  private static final LeadInfo USUAL =
      new LeadInfo("", 500, 5000, Calibration.adc(1000, 0, "mV", 12));

  public Header {
    require(
        !leads.isEmpty() && leads.size() <= Limits.LEADS,
        "a recording has 1 to %s leads, not %s",
        Limits.LEADS,
        leads.size());
  }

  public void write(BitWriter out) {
    out.flag(synthetic);
    out.flag(lossless);
    out.number(leads.size() - 1L);
    LeadInfo last = USUAL;
    int listed = -1;
    for (LeadInfo lead : leads) {
      listed = writeName(out, lead.name(), listed + 1);
      Calibration now = lead.calibration();
      Calibration before = last.calibration();
      boolean alike =
          lead.rate() == last.rate()
              && lead.length() == last.length()
              && now.units().equals(before.units())
              && now.bitsDeclared() == before.bitsDeclared();
      out.flag(alike);
      if (!alike) {
        writeReal(out, lead.rate(), last.rate());
        writeNear(out, lead.length(), last.length());
        writeUnits(out, now.units());
        out.flag(now.bitsDeclared());
      }
      writeReal(out, now.gain(), before.gain());
      writeReal(out, now.baseline(), before.baseline());
      out.signed((long) now.bits() - before.bits());
      last = lead;
    }
  }

  public static Header read(BitReader in, int version) {
    if (version == 1) {
      return readVersion1(in);
    }
    boolean synthetic = in.flag();
    boolean lossless = in.flag();
    int count = 1 + in.number(Limits.LEADS - 1, "the number of leads");
    List<LeadInfo> leads = new ArrayList<>();
    for (int listed = -1; leads.size() < count; ) {
      listed = in.flag() ? listed + 1 : in.flag() ? (int) in.bits(NAME_BITS) : -1;
      require(listed < NAMES.size(), "damaged data: an unknown name");
      String name = listed < 0 ? text(in) : NAMES.get(listed);
      leads.add(readLead(in, name, leads.isEmpty() ? USUAL : leads.get(leads.size() - 1)));
    }
    return new Header(synthetic, lossless, List.copyOf(leads));
  }

  private static LeadInfo readLead(BitReader in, String name, LeadInfo last) {
    Calibration before = last.calibration();
    boolean alike = in.flag();
    double rate = alike ? last.rate() : readReal(in, last.rate());
    long length = alike ? last.length() : readNear(in, last.length());
    require(length == (int) length, "damaged data: a lead of %s samples", length);
    String units = alike ? before.units() : readUnits(in);
    boolean declared = alike ? before.bitsDeclared() : in.flag();
    double gain = readReal(in, before.gain());
    double baseline = readReal(in, before.baseline());
    int bits = before.bits() + in.signed();
    return new LeadInfo(
        name, rate, (int) length, new Calibration(gain, baseline, units, bits, declared));
  }

  /** Returns the place of the name in the list, or −1. */
  private static int writeName(BitWriter out, String name, int expected) {
    boolean follows = expected < NAMES.size() && NAMES.get(expected).equals(name);
    int listed = follows ? expected : NAMES.indexOf(name);
    out.flag(follows);
    if (!follows) {
      out.flag(listed >= 0);
      if (listed >= 0) {
        out.bits(listed, NAME_BITS);
      } else {
        out.bytes(name.getBytes(UTF_8));
      }
    }
    return listed;
  }

  private static void writeUnits(BitWriter out, String units) {
    out.number(UNITS.contains(units) ? UNITS.indexOf(units) : UNITS.size());
    if (!UNITS.contains(units)) {
      out.bytes(units.getBytes(UTF_8));
    }
  }

  private static String readUnits(BitReader in) {
    int listed = in.number(UNITS.size(), "the number of a unit");
    return listed < UNITS.size() ? UNITS.get(listed) : text(in);
  }

  private static void writeReal(BitWriter out, double value, double before) {
    out.flag(Double.compare(value, before) == 0);
    if (Double.compare(value, before) == 0) {
      return;
    }
    int decimals = 0;
    while (decimals <= DECIMALS
        && Double.compare(digits(value, decimals) / power(decimals), value) != 0) {
      decimals++;
    }
    out.number(decimals);
    if (decimals > DECIMALS) {
      out.bits(Double.doubleToLongBits(value), Long.SIZE);
    } else {
      writeNear(out, digits(value, decimals), digits(before, decimals));
    }
  }

  private static double readReal(BitReader in, double before) {
    if (in.flag()) {
      return before;
    }
    int decimals = in.number(DECIMALS + 1, "the number of decimals");
    return decimals > DECIMALS
        ? Double.longBitsToDouble(in.bits(Long.SIZE))
        : readNear(in, digits(before, decimals)) / power(decimals);
  }

  /** Kept within the range of an int. */
  private static int digits(double value, int decimals) {
    return (int) Math.rint(value * power(decimals));
  }

  private static double power(int decimals) {
    return StrictMath.pow(10, decimals);
  }

  /** The difference, which is taken to be about as large as the number before. */
  private static void writeNear(BitWriter out, long value, long before) {
    long folded = Numbers.fold(value - before);
    out.number(folded >> plainBits(before));
    out.bits(folded, plainBits(before));
  }

  private static long readNear(BitReader in, long before) {
    long high = in.number(Integer.MAX_VALUE, "a number");
    return before + Numbers.unfold(high << plainBits(before) | in.bits(plainBits(before)));
  }

  private static int plainBits(long before) {
    return Math.max(3, Numbers.digits(Math.abs(before)) - 1);
  }

  private static String text(BitReader in) {
    return new String(in.bytes(), UTF_8);
  }

  private static Header readVersion1(BitReader in) {
    boolean synthetic = in.flag();
    int count = in.number(Limits.LEADS, "the number of leads");
    DoubleSupplier real =
        () -> in.flag() ? in.signed() : Double.longBitsToDouble(in.bits(Long.SIZE));
    List<LeadInfo> leads = new ArrayList<>();
    for (LeadInfo last = USUAL; leads.size() < count; leads.add(last)) {
      String name = text(in);
      last =
          !leads.isEmpty() && in.flag()
              ? new LeadInfo(name, last.rate(), last.length(), last.calibration())
              : new LeadInfo(
                  name,
                  real.getAsDouble(),
                  in.number(Integer.MAX_VALUE, "the length of a lead"),
                  new Calibration(
                      real.getAsDouble(),
                      real.getAsDouble(),
                      text(in),
                      (int) in.bits(RESOLUTION_BITS) + 1,
                      in.flag()));
    }
    return new Header(synthetic, false, List.copyOf(leads));
  }
}
