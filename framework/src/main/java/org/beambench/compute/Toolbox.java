package org.beambench.compute;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.beambench.Algorithm;
import org.beambench.Algorithms;
import org.beambench.Trainer;
import org.beambench.config.BadInputException;
import org.beambench.config.Job;
import org.beambench.files.InputFiles;

/**
 * What a job needs besides its configuration.
 *
 * @param algorithms those built in, and those from plug-ins
 * @param files the users' files
 */
public record Toolbox(Algorithms algorithms, InputFiles files) {
    /** Loads the built-in algorithms and those in the given jars or class folders. */
    public static Toolbox load(List<Path> plugins) {
        try {
            List<URL> urls = new ArrayList<>();
            for (Path plugin : plugins) {
                urls.add(plugin.toRealPath().toUri().toURL());
                try (URLClassLoader alone = new URLClassLoader(new URL[] {urls.get(urls.size() - 1)}, null)) {
                    if (alone.findResource("META-INF/services/" + Algorithm.class.getName()) == null) {
                        throw new BadInputException(plugin + " is not a jar with the file META-INF/services/"
                                + Algorithm.class.getName() + ", which must name the algorithm's class");
                    }
                }
            }
            return new Toolbox(
                    Algorithms.load(new URLClassLoader(urls.toArray(URL[]::new), Toolbox.class.getClassLoader())),
                    new InputFiles());
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read the plug-in " + e.getMessage() + ": " + BadInputException.reason(e), e);
        } catch (ServiceConfigurationError | LinkageError | IllegalArgumentException e) {
            throw new BadInputException(
                    "cannot load a plug-in: " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
                    e);
        }
    }

    public Trainer<?> trainer(Job.Training training) {
        return algorithms.all().stream()
                .flatMap(algorithm -> algorithm.trainer().stream())
                .filter(trainer -> trainer.name().equals(training.model()))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("no algorithm trains the model \"" + training.model() + "\""));
    }
}
