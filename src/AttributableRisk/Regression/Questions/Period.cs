namespace AttributableRisk;

/// <summary>When cases count: after one time, and up to another. Only a model of times to an event has one.</summary>
internal readonly record struct Period(double From, double To)
{
    public static Period None => new(double.NaN, double.NaN);

    /// <summary>
    /// Whether a PAF is the share of the cases as they were observed, and not of the risk over the period.
    /// </summary>
    public bool IsAsObserved { get; init; }

    /// <summary>False for one that runs from the start of follow-up.</summary>
    public bool HasStart => double.IsFinite(From);

    /// <summary>Such as "cases by time 3000", or "the cases observed up to time 3000".</summary>
    public string Cases => IsAsObserved ? "the cases observed" + When(" up to time ") : "cases" + When(" by time ");

    /// <summary>A sentence after a space, or nothing.</summary>
    public string Sentence
    {
        get
        {
            if (double.IsNaN(To))
            {
                return "";
            }

            return IsAsObserved ? $" Fractions are shares of {Cases}." : $" PAFs are of the {Cases}.";
        }
    }

    public static Period UpTo(double time) => new(double.NegativeInfinity, time);

    public bool Holds(double time) => From < time && time <= To;

    /// <summary>Such as "PAF of ulcer at 3000", or "Share of observed cases due to ulcer up to 3000".</summary>
    public string NameOfPaf(string exposure)
    {
        string both = $" from {Show.Number(From)} to {Show.Number(To)}";
        return IsAsObserved
            ? $"Share of observed cases due to {exposure}{InWords(both, endAlone: " up to ")}"
            : $"PAF of {exposure}{InWords(both, endAlone: " at ")}";
    }

    private string When(string endAlone) =>
        InWords(both: $" between times {Show.Number(From)} and {Show.Number(To)}", endAlone);

    private string InWords(string both, string endAlone)
    {
        if (double.IsNaN(To))
        {
            return "";
        }

        return HasStart ? both : endAlone + Show.Number(To);
    }
}
