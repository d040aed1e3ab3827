package dev.lifefit.core.bootstrap;

import java.io.Serializable;
import java.util.List;

/**
 * What the replicates of one fit come to.
 *
 * @param estimates one for each term and interval, or a single one for a term without intervals
 * @param remark what the user should know, such as that many replicates were dropped; may be empty
 */
public record BootstrapResult(
        Resampling resampling, List<BootstrapEstimate> estimates, Calibration calibration, String remark)
        implements Serializable {}
