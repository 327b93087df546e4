namespace AttributableRisk;

// How an estimate describes itself.
public sealed partial class Estimate
{
    /// <summary>Such as "Levin; score interval."</summary>
    internal string Method
    {
        get
        {
            string interval =
                $"{Interval.Name()} interval. {Interval.Rule().Explanation}".TrimEnd() + OnMissingInformation;
            return Formula is null ? interval : $"{Formula}; {interval}";
        }
    }

    /// <summary>A sentence after a space, or nothing.</summary>
    internal string OnMissingInformation =>
        double.IsNaN(MissingInformation)
            ? ""
            : $" The fraction of missing information is {Show.Percent(MissingInformation, decimals: 0)}.";

    /// <summary>Such as "66.7% (54.6% to 75.5%)".</summary>
    internal string Shown
    {
        get
        {
            string value = Show.As(Value, Style);
            return HasLimits ? $"{value} ({Show.Range(Lower, Upper, Style)})" : value;
        }
    }

    internal string? InWords => Sentence?.Invoke(this);

    /// <summary>The study's design and size, for a subtitle.</summary>
    private Func<string>? Context { get; set; }

    /// <summary>What the estimate means, in plain words.</summary>
    private Func<Estimate, string?>? Sentence { get; set; }

    /// <inheritdoc/>
    public override Report ToReport()
    {
        string key = Sentence == Sentences.Paf ? "paf" : "estimate";
        var table = new ReportTable("Estimate", ["Measure", "Estimate"], [ToRow(key)]) { IsOneEstimate = true };
        string error = double.IsFinite(StandardError) ? $" Standard error {Show.Number(StandardError)}." : "";
        return new(Name, Context?.Invoke(), [table, InWords], method: Show.Capitalised(Method) + error);
    }

    /// <summary>Sets the parts of the description that are given, and keeps the others.</summary>
    internal Estimate Described(string? formula, Func<string>? context = null, Func<Estimate, string?>? sentence = null)
    {
        Estimate copy = Copy();
        copy.Formula = formula ?? Formula;
        copy.Context = context ?? Context;
        copy.Sentence = sentence ?? Sentence;
        return copy;
    }

    internal Estimate DescribedAs(Estimate other) => Described(other.Formula, other.Context, other.Sentence);

    /// <summary>A <paramref name="key"/> puts the estimate at the top level of the JSON, under that name.</summary>
    internal Cell ToCell(string? key = null, bool withNotes = true) =>
        new()
        {
            Value = Value,
            Style = Style,
            Key = key,
            Notes = withNotes ? notes : [],
            Interval = new(StandardError, Lower, Upper, Level, Interval.Name(), Formula)
            {
                MissingInformation = MissingInformation,
                PValue = PValue,
            },
        };

    internal Cell[] ToRow(string? key = null) => [Name, ToCell(key)];
}
