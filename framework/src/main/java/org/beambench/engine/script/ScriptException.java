package org.beambench.engine.script;

/** A script or its interpreter failed. The message's first line says how, and any others are the script's own words. */
final class ScriptException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ScriptException(String message) {
        super(message);
    }
}
