package org.beambench.record.run;

import java.util.Objects;
import org.beambench.record.job.Job;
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
                Json.write(job),
                provenance.build().fingerprint(),
                Objects.toString(provenance.plugin(), ""),
                machine
                        + Objects.toString(provenance.measures(), "")
                        + Objects.toString(provenance.interpreter(), "")));
    }
}
