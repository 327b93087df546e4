namespace AttributableRisk;

/// <summary>A PAF from a fitted model, which can be fitted again with the PAF held at another value.</summary>
internal interface IModelEvidence : IIntervalEvidence
{
    /// <summary>
    /// As many equal counts as would carry the estimate's variance as evenly. It is 0 where there is no variance, or
    /// the counts are overdispersed.
    /// </summary>
    double EffectiveCount { get; }

    /// <summary>Whether it is one exposure's share of a joint PAF.</summary>
    bool IsShare { get; }

    /// <summary>Whether it is such a share in one order of removal, and not the average over them.</summary>
    bool IsSequential { get; }

    /// <summary>Null where the search does not settle.</summary>
    ConfidenceLimits? ScoreLimits(double level);
}

/// <summary>Every PAF at which Rao's score test does not reject the best fit of the model with that PAF.</summary>
internal sealed class ModelScoreInterval() : IntervalRule(IntervalMethod.ModelScore, "model score")
{
    public override bool IsCompared => false;

    public override bool HoldsForFewCases => true;

    public override string Explanation => "It holds every PAF that the model's score test does not reject.";

    public override Estimate AddLimits(Estimate point, IIntervalEvidence? evidence)
    {
        if (evidence is not IModelEvidence model)
        {
            return point.WithoutLimits(Method, Notes.NoModel);
        }

        // Whether the method serves at all is decided at one level, so that no level has another method.
        if (model.ScoreLimits(Estimates.UsualLevel) is not ConfidenceLimits usual)
        {
            IntervalMethod other = (model as IClusterEvidence)?.ClusterMethod ?? IntervalMethod.LogComplement;
            return other.Rule().AddLimits(point, evidence).WithNotes(Notes.NotSettled(other));
        }

        ConfidenceLimits? limits = point.Level == Estimates.UsualLevel ? usual : model.ScoreLimits(point.Level);
        return limits is null
            ? point.WithoutLimits(Method, Notes.NotSettledAtLevel)
            : point.WithLimits(Method, limits.Value);
    }

    private static class Notes
    {
        public const string NoModel =
            "The model score interval is for regression. Use this estimate's default interval.";

        public const string NotSettledAtLevel =
            "The search for the model's score interval did not settle at this level, so there is no interval. "
            + "It does settle at 95%.";

        public static string NotSettled(IntervalMethod other) =>
            $"The search for the model's score interval did not settle, so the interval is the {other.Name()}, "
            + "which with so few cases may cover less often than it claims.";
    }
}
