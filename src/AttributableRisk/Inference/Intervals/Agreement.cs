namespace AttributableRisk;

/// <summary>An estimate that is also the PAF of a simpler study, as that of a single stratum is of its table.</summary>
internal interface ISimplerStudyEvidence : IIntervalEvidence
{
    /// <summary>Null where there is no such study.</summary>
    Estimate? SimplerPaf(IntervalMethod interval, double level);
}

/// <summary>A PAF that is 0 exactly where one ratio is 1.</summary>
internal interface IOneRatioEvidence : IIntervalEvidence
{
    /// <summary>The ratio's own limits; unknown where there is no one such ratio.</summary>
    ConfidenceLimits RatioLimits(double level);

    /// <summary>False where a counterfactual raises some people's exposure and lowers that of others.</summary>
    bool RatioDecidesSign => true;
}

/// <summary>Compares a PAF's interval with what else the same data say. It never moves a limit.</summary>
internal static class Agreement
{
    private const string OnlyRatioShowsEffect =
        "The ratio's interval excludes 1, but the PAF's includes 0. The evidence of an effect is borderline.";

    private const string OnlyPafShowsEffect =
        "The PAF's interval excludes 0, but the ratio's includes 1. The evidence of an effect is borderline.";

    /// <summary>Whether a note only compares an interval with its ratio's.</summary>
    public static bool IsOwnNote(string note) => note is OnlyRatioShowsEffect or OnlyPafShowsEffect;

    /// <summary>The estimate with the limits of its simpler study, or null where it has none.</summary>
    public static Estimate? WithSimplerStudy(Estimate point, IIntervalEvidence? evidence, IntervalMethod interval)
    {
        Estimate? simpler = (evidence as ISimplerStudyEvidence)?.SimplerPaf(interval, point.Level);
        return simpler is { HasLimits: true } ? point.WithLimits(simpler.Interval, simpler.Lower, simpler.Upper) : null;
    }

    /// <summary>Whether the 95% log complement and the ratio's 95% interval differ on an effect.</summary>
    public static bool IsBorderline(Estimate point, IIntervalEvidence? evidence)
    {
        if (evidence is not IOneRatioEvidence ratio)
        {
            return false;
        }

        var logComplement = (NormalInterval)IntervalMethod.LogComplement.Rule();
        double margin = Estimates.Z(Estimates.UsualLevel) * point.StandardError;
        return Differ(logComplement.Around(point.Value, margin), ratio, Estimates.UsualLevel);
    }

    /// <summary>Two large-sample tests of one hypothesis can part at the margin. Null where they agree.</summary>
    public static string? NoteOnRatio(Estimate paf, IIntervalEvidence? evidence)
    {
        if (
            !double.IsFinite(paf.Value)
            || evidence is not IOneRatioEvidence ratio
            || !Differ(paf.Limits, ratio, paf.Level)
        )
        {
            return null;
        }

        return paf.Limits.Exclude(0) ? OnlyPafShowsEffect : OnlyRatioShowsEffect;
    }

    private static bool Differ(ConfidenceLimits ofPaf, IOneRatioEvidence ratio, double level)
    {
        // With nobody exposed the PAF is exactly 0, whatever the ratio.
        if (!ofPaf.Exist || ofPaf.Lower == ofPaf.Upper)
        {
            return false;
        }

        ConfidenceLimits ofRatio = ratio.RatioLimits(level);
        return ofRatio.Exist && ofRatio.Exclude(1) != ofPaf.Exclude(0) && ratio.RatioDecidesSign;
    }
}
