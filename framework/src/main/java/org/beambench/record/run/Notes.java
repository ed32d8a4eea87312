package org.beambench.record.run;

/** The keys of the notes that the product itself puts on runs. */
public final class Notes {
    /** The note that says how a run departed from its settings. */
    public static final String CAVEAT = "caveat";

    /** How precoders from a file are known to be for the run's channels. */
    public static final String CHANNELS_CHECKED = "channels checked";

    /** The values behind the run's energy efficiency. */
    public static final String POWER = "power model";

    /** The note that names a timing's pass. Timings of one pass took turns, so they can be compared. */
    public static final String PASS = "timing pass";

    /** The digital stage that was used, where that depended on what a script returned. */
    public static final String STAGE = "digital stage";

    /**
     * What a timed script scored on its first channel. A time cannot show that the script has changed, and this can.
     */
    public static final String FIRST_SCORE = "first channel's score";

    /** Present if the design read the channel's true paths, and not only its matrices. */
    public static final String TRUE_PATHS = "true paths";

    /** Present if a script designed several channels in one call, so that its time is not that of one design. */
    public static final String BATCHED = "batched";

    /** Present if the operations by formula are a script's own word. */
    public static final String DECLARED = "operations";

    /** Present if a script reported its iterates. */
    public static final String ITERATES = "iterates";

    private Notes() {}
}
