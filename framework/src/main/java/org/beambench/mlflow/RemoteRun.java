package org.beambench.mlflow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.mlflow.api.proto.Service;

/**
 * A run on a server.
 *
 * @param id the server's id for it
 * @param experimentId the server's id for its experiment
 * @param artifactUri where the server keeps its files
 * @param attempt our attempt, or empty if the run is not ours
 * @param localId our id, once it has ended
 * @param ended whether it was terminated, which is the last step of sending it
 * @param deleted whether someone deleted it there
 */
record RemoteRun(
        String id,
        String experimentId,
        String artifactUri,
        String attempt,
        String localId,
        boolean ended,
        boolean deleted) {
    static final String ATTEMPT_TAG = "beambench.attempt";
    static final String ID_TAG = "beambench.run_id";

    private static final Pattern SEGMENT = Pattern.compile("\\w[\\w.%-]*");

    /** A server's ids end up in URLs and in the report, so they are checked. */
    RemoteRun {
        if (!SEGMENT.matcher(id).matches() || !SEGMENT.matcher(experimentId).matches()) {
            throw new MlflowException(
                    MlflowException.Kind.REFUSED,
                    "the server sent a run id that MLflow would not; check the tracking URI");
        }
    }

    static RemoteRun of(Service.Run run) {
        Map<String, String> tags = new HashMap<>();
        run.getData().getTagsList().forEach(tag -> tags.put(tag.getKey(), tag.getValue()));
        Service.RunInfo info = run.getInfo();
        return new RemoteRun(
                info.getRunId(),
                info.getExperimentId(),
                info.getArtifactUri(),
                tags.getOrDefault(ATTEMPT_TAG, ""),
                tags.getOrDefault(ID_TAG, ""),
                info.getStatus() != Service.RunStatus.RUNNING,
                info.getLifecycleStage().equals("deleted"));
    }

    /** The route of one of its files, on the tracking server itself whatever host the artifact URI names. */
    String artifactRoute(String name) {
        String folder = artifactUri.replaceFirst("^mlflow-artifacts:(//[^/]*)?/", "");
        if (folder.equals(artifactUri) || !Arrays.stream(folder.split("/", -1)).allMatch(SEGMENT.asMatchPredicate())) {
            throw new MlflowException(
                    MlflowException.Kind.REJECTED,
                    "the server does not serve this experiment's artifacts itself. Start it with"
                            + " --serve-artifacts (the default)"
                            + " and --artifacts-destination, and rename the experiment so that it is made anew");
        }
        return "mlflow-artifacts/artifacts/" + folder + "/" + name;
    }
}
