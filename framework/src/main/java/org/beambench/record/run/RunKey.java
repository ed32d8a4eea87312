package org.beambench.record.run;

import java.util.List;
import java.util.Objects;
import org.beambench.record.job.Job;
import org.beambench.record.job.Script;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/** The key under which a finished run is reused. The audit recomputes old keys, so their recipe must not change. */
public final class RunKey {
    private RunKey() {}

    /** Hashes the job and its code, and for a timing also the machine and the JVM's options. */
    public static String of(Job job, Provenance provenance) {
        String machine =
                job.timed() ? Json.write(provenance.machine()) + Objects.toString(provenance.jvmOptions(), "") : "";
        return Sha256.of(String.join(
                "\n",
                identity(job),
                provenance.build().fingerprint(),
                Objects.toString(provenance.plugin(), ""),
                machine
                        + Objects.toString(provenance.measures(), "")
                        + Objects.toString(provenance.interpreter(), "")));
    }

    /**
     * A job as its key sees it. A training goes by its scripts' code, so that a new comment does not train it again.
     */
    public static String identity(Job job) {
        String text = Json.write(job);
        for (Script script : job.asTraining().isPresent() ? job.scripts() : List.<Script>of()) {
            if (script.code() != null) {
                text = text.replace(Json.write(script.files()), "{}");
            }
        }
        return text;
    }
}
