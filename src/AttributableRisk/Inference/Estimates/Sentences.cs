namespace AttributableRisk;

/// <summary>What a fraction means, in one plain sentence.</summary>
internal static class Sentences
{
    public static readonly Func<Estimate, string?> Paf = estimate => Of(estimate, "cases");

    public static readonly Func<Estimate, string?> Exposed = estimate => Of(estimate, "exposed cases");

    public static string? Of(Estimate fraction, string cases, string without = "without the exposure")
    {
        if (!double.IsFinite(fraction.Value))
        {
            return null;
        }

        string doubt = Doubt(fraction);
        if (fraction.Value < 0)
        {
            Estimate prevented = Estimates.Prevented("", fraction);
            return $"The fraction is negative: there would be more {cases} {without}. "
                + $"If the association is causal, {Rounded(prevented.Value)}{Range(prevented)} "
                + $"of those are now prevented (the prevented fraction).{doubt}";
        }

        return $"If the association is causal, {Rounded(fraction.Value)} of {cases}{Range(fraction)} "
            + $"would not have occurred {without}.{doubt}";
    }

    /// <summary>
    /// For a share of the cases in the follow-up as it was, which says nothing of the risk by its end.
    /// </summary>
    public static string? OfObservedCases(Estimate share, string cases, string cause)
    {
        const string NoRisk = "That is a share of the cases as they arose, and not a change in anyone's risk by then.";
        if (!double.IsFinite(share.Value))
        {
            return null;
        }

        if (share.Value < 0)
        {
            return $"The share is negative: over the same time at risk, there would be more than {cases} without "
                + $"{cause}. {NoRisk}{Doubt(share)}";
        }

        return $"If the association is causal, {Rounded(share.Value)}{Range(share)} of {cases} were due to {cause}. "
            + NoRisk
            + Doubt(share);
    }

    /// <summary>A sentence after a space, or nothing.</summary>
    private static string Doubt(Estimate fraction) =>
        fraction.Lower < 0 && fraction.Upper > 0 ? " The data are also compatible with no effect." : "";

    /// <summary>The limits in brackets after a space, or nothing where the interval has no width.</summary>
    private static string Range(Estimate fraction) =>
        fraction.Lower < fraction.Upper ? $" ({Rounded(fraction.Lower)} to {Rounded(fraction.Upper)})" : "";

    /// <summary>Whole percentages, except where they would round to none or all.</summary>
    private static string Rounded(double value)
    {
        bool nearNone = Math.Abs(value) is > 0 and < 0.02;
        bool nearAll = Math.Abs(value) is > 0.99 and < 1;
        return Show.Percent(value, decimals: nearNone || nearAll ? 1 : 0);
    }
}
