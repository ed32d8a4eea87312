package org.beambench.record.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
    @Test
    void whatChangesATime_isKept_andPathsAndSecretsAreNot() {
        assertThat(JvmOptions.describe(List.of("-Dbeambench.terminal=true", "-Djavax.net.ssl.trustStorePassword=x")))
                .isEqualTo("none");
        assertThat(JvmOptions.describe(
                        List.of("-Xint", "-XX:UseAVX=2", "-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector")))
                .isEqualTo("-Xint -XX:UseAVX=2 -XX:+UseSerialGC --add-modules=jdk.incubator.vector");
        assertThat(JvmOptions.describe(List.of("-javaagent:/home/me/a.jar=key", "-XX:HeapDumpPath=/home/me")))
                .matches("-javaagent=#\\w{6} -XX:HeapDumpPath=#\\w{6}");
    }
}
