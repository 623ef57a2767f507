package dev.scanwire.runtime.tester;

/**
 * What a tester can do.
 *
 * @param name for people, such as the firmware and its version
 * @param channels how many data pins it drives
 * @param hiZ whether it can leave a channel undriven
 * @param bufferBytes how many bytes of packed symbols it holds
 * @param clockHz the frequency of its {@code ate_clk}
 */
public record Abilities(String name, int channels, boolean hiZ, int bufferBytes, long clockHz) {
  /**
   * Starts a builder. Prefer it to a constructor, since later versions add fields.
   *
   * @param name for people, such as the firmware and its version
   * @param bufferBytes how many bytes of packed symbols it holds
   * @param clockHz the frequency of its {@code ate_clk}, in hertz
   * @return a builder with the defaults
   */
  public static Builder builder(String name, int bufferBytes, long clockHz) {
    return new Builder(name, bufferBytes, clockHz);
  }

  /** Collects the values of {@link Abilities}. For one thread. */
  public static final class Builder {
    private final String name;
    private final int bufferBytes;
    private final long clockHz;
    private int channels = 1;
    private boolean hiZ;

    private Builder(String name, int bufferBytes, long clockHz) {
      this.name = name;
      this.bufferBytes = bufferBytes;
      this.clockHz = clockHz;
    }

    /**
     * Sets how many data pins it drives.
     *
     * @param value by default 1
     * @return this builder
     */
    public Builder channels(int value) {
      channels = value;
      return this;
    }

    /**
     * Sets whether it can leave a channel undriven.
     *
     * @param value by default false
     * @return this builder
     */
    public Builder hiZ(boolean value) {
      hiZ = value;
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     */
    public Abilities build() {
      return new Abilities(name, channels, hiZ, bufferBytes, clockHz);
    }
  }
}
