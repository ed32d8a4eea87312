package org.beambench.record.mlflow;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.beambench.record.store.Tags;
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
 * @param tags those that users set
 */
record RemoteRun(
        String id,
        String experimentId,
        String artifactUri,
        String attempt,
        String localId,
        boolean ended,
        boolean deleted,
        SortedMap<String, String> tags) {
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
        SortedMap<String, String> users = new TreeMap<>(tags);
        users.entrySet().removeIf(tag -> !Tags.allowed(tag.getKey(), tag.getValue()));
        return new RemoteRun(
                info.getRunId(),
                info.getExperimentId(),
                info.getArtifactUri(),
                tags.getOrDefault(ATTEMPT_TAG, ""),
                tags.getOrDefault(ID_TAG, ""),
                info.getStatus() != Service.RunStatus.RUNNING,
                info.getLifecycleStage().equals("deleted"),
                users);
    }

    /**
     * Whether the server has its artifact service for this run. Otherwise its files go by the routes of its own pages.
     */
    boolean proxied() {
        return artifactUri.startsWith("mlflow-artifacts:");
    }

    /** The route of one of its files, on the tracking server itself whatever host the artifact URI names. */
    String artifactRoute(String name, boolean upload) {
        if (!proxied()) {
            return (upload ? "ajax-api/2.0/mlflow/upload-artifact" : "get-artifact") + "?run_uuid=" + id + "&path="
                    + URLEncoder.encode(name, StandardCharsets.UTF_8);
        }
        String folder = artifactUri.replaceFirst("^mlflow-artifacts:(//[^/]*)?/", "");
        if (!Arrays.stream(folder.split("/", -1)).allMatch(SEGMENT.asMatchPredicate())) {
            throw new MlflowException(
                    MlflowException.Kind.REJECTED, "the server names a folder for artifacts that MLflow would not");
        }
        return "api/2.0/mlflow-artifacts/artifacts/" + folder + "/" + name;
    }
}
