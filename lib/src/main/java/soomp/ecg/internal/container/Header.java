package soomp.ecg.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;

/** What a file says of its recording, apart from the samples. */
public record Header(boolean synthetic, List<LeadInfo> leads) {
  private static final int RESOLUTION_BITS = 5;

  public Header {
    require(
        !leads.isEmpty() && leads.size() <= Limits.LEADS,
        "a recording has 1 to %s leads, not %s",
        Limits.LEADS,
        leads.size());
  }

  public static Header read(BitReader in) {
    boolean synthetic = in.flag();
    int count = in.number(Limits.LEADS, "the number of leads");
    List<LeadInfo> leads = new ArrayList<>();
    for (int lead = 0; lead < count; lead++) {
      String name = new String(in.bytes(), UTF_8);
      leads.add(lead > 0 && in.flag() ? renamed(leads.get(lead - 1), name) : readLead(in, name));
    }
    return new Header(synthetic, List.copyOf(leads));
  }

  public void write(BitWriter out) {
    out.flag(synthetic);
    out.number(leads.size());
    @Nullable LeadInfo previous = null;
    for (LeadInfo lead : leads) {
      out.bytes(lead.name().getBytes(UTF_8));
      boolean asBefore = previous != null && renamed(previous, lead.name()).equals(lead);
      if (previous != null) {
        out.flag(asBefore);
      }
      if (!asBefore) {
        writeLead(out, lead);
      }
      previous = lead;
    }
  }

  private static LeadInfo renamed(LeadInfo lead, String name) {
    return new LeadInfo(name, lead.rate(), lead.length(), lead.calibration());
  }

  private static LeadInfo readLead(BitReader in, String name) {
    double rate = readReal(in);
    int length = in.number(Integer.MAX_VALUE, "the length of a lead");
    double gain = readReal(in);
    double baseline = readReal(in);
    String units = new String(in.bytes(), UTF_8);
    int bits = (int) in.bits(RESOLUTION_BITS) + 1;
    return new LeadInfo(
        name, rate, length, new Calibration(gain, baseline, units, bits, in.flag()));
  }

  private static void writeLead(BitWriter out, LeadInfo lead) {
    Calibration calibration = lead.calibration();
    writeReal(out, lead.rate());
    out.number(lead.length());
    writeReal(out, calibration.gain());
    writeReal(out, calibration.baseline());
    out.bytes(calibration.units().getBytes(UTF_8));
    out.bits(calibration.bits() - 1L, RESOLUTION_BITS);
    out.flag(calibration.bitsDeclared());
  }

  private static double readReal(BitReader in) {
    return in.flag() ? in.signed() : Double.longBitsToDouble(in.bits(Long.SIZE));
  }

  /** Most are whole numbers, which take far fewer bits. */
  private static void writeReal(BitWriter out, double value) {
    boolean whole = value == (int) value;
    out.flag(whole);
    if (whole) {
      out.signed((int) value);
    } else {
      out.bits(Double.doubleToLongBits(value), Long.SIZE);
    }
  }
}
