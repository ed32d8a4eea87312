package org.beambench.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.beambench.engine.compute.PluginJars;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.plan.Cluster;
import org.beambench.engine.plan.WorkExecutor;
import org.beambench.io.format.DataFolder;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/** Starts a Spark application for one command. */
public final class SparkCluster implements Cluster {
    @Override
    public boolean submitted() {
        return System.getProperty("spark.master") != null;
    }

    @Override
    public WorkExecutor connect(@Nullable String master, List<Path> plugins, Resources resources) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "beambench")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing(
                        "spark.jars",
                        SparkCluster.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString());
        // Spark puts a site's default options before these, and a JVM that is given two collectors does not start.
        String collector = conf.contains("spark.executor.defaultJavaOptions") ? "" : " -XX:+UseSerialGC";
        // Spark turns the Vector API on, and the kernels need this limit with it.
        conf.setIfMissing("spark.executor.extraJavaOptions", "-XX:PerMethodTrapLimit=10000" + collector);
        if (master != null) {
            conf.setMaster(master);
        }
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        JavaSparkContext context;
        try {
            context = new JavaSparkContext(conf);
        } catch (Exception e) {
            throw new BadInputException(
                    "cannot start Spark on " + conf.get("spark.master") + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
        try {
            Path staging = Files.createTempDirectory("beambench");
            staging.toFile().deleteOnExit();
            List<String> jars = PluginJars.withLibraries(plugins).stream()
                    .filter(path -> plugins.contains(path) || Files.isRegularFile(path))
                    .map(jar -> ship(context, staging, jar, Sha256.ofFile(jar) + ".jar"))
                    .toList();
            List<String> data = resources.files().paths().entrySet().stream()
                    .map(file -> ship(context, staging, file.getValue(), file.getKey()))
                    .toList();
            return new SparkExecutor(
                    context,
                    new RemoteWorkItem.Shipment(
                            jars,
                            data,
                            resources.scripts().declaredVariables(),
                            resources.scripts().conditions().limit().toSeconds()),
                    resources.scripts());
        } catch (IOException | RuntimeException e) {
            context.close();
            throw new BadInputException("cannot send files to Spark: " + e.getMessage(), e);
        }
    }

    /** Spark tells files apart by name alone, and trips over some names, so each goes under its hash. */
    private static String ship(JavaSparkContext context, Path staging, Path file, String name) {
        try {
            Path copy = Files.copy(file, staging.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            copy.toFile().deleteOnExit();
            for (Path member : Files.isDirectory(file) ? DataFolder.files(file) : List.<Path>of()) {
                Files.copy(member, copy.resolve(String.valueOf(member.getFileName())))
                        .toFile()
                        .deleteOnExit();
            }
            context.addFile(copy.toString(), Files.isDirectory(copy));
            return name;
        } catch (IOException e) {
            throw DiskFullException.orBadPath("copy", file, e);
        }
    }
}
