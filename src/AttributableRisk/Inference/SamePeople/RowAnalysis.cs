namespace AttributableRisk;

/// <summary>A source of uncertainty, and a result's slope with respect to it.</summary>
internal readonly record struct SourceTerm(double Slope, Source Source);

/// <summary>
/// One analysis of some rows of data, such as a fitted model or a table of counts. Its estimates are correlated with
/// those of any other analysis of the same people.
/// </summary>
/// <param name="data">The same for all analyses of one file, frame or table; null where that is not known.</param>
internal class RowAnalysis(object? data)
{
    public object Data => data ?? this;

    /// <summary>True for a table, whose sources are its counts. A model's sources are its estimates.</summary>
    public virtual bool IsTable => true;

    /// <summary>The conditions that a table's rows met, as they were typed.</summary>
    public string Conditions { get; init; } = "";

    /// <summary>The variance of Σ slope × source, over its own sources.</summary>
    public virtual double Variance(SourceTerm[] terms) =>
        terms.Where(term => term.Source.Variance != 0).Sum(term => term.Slope * term.Slope * term.Source.Variance);

    /// <summary>Each row's influence on that sum; null where the rows cannot be told apart.</summary>
    public virtual RowInfluences? Influences(SourceTerm[] terms) => null;

    /// <summary>Marks a count as one of this table's cells.</summary>
    public void Claim(Uncertain count, int cell = 0)
    {
        if (count.Detail is Source source)
        {
            source.Analysis = this;
            source.Cell = cell;
        }
    }
}

/// <summary>One row of the data in an analysis.</summary>
/// <param name="Line">Its number, which is the same in every analysis of those data.</param>
/// <param name="People">How many identical people it stands for.</param>
/// <param name="Influence">Each one's influence, times their sampling weight.</param>
internal readonly record struct RowInfluence(long Line, double People, double Influence)
{
    /// <summary>The cluster, matched set or person that it was sampled with, if any.</summary>
    public SampledUnit? Unit { get; init; }

    public SurveyStratum? Stratum { get; init; }
}

/// <summary>A group of rows that were sampled together, known by its column and its label in that.</summary>
internal sealed record SampledUnit(string Column, string Label, string? Stratum);

/// <summary>A stratum of a survey, and how many units were drawn in it.</summary>
internal sealed record SurveyStratum(string Label, double Units);

/// <summary>The influences of an analysis's rows on one quantity.</summary>
internal sealed record RowInfluences(RowInfluence[] Rows)
{
    /// <summary>Where the rows are not those of the data but a survey's replicates, their columns.</summary>
    public string? Replicates { get; init; }

    /// <summary>The outcome's column, where a row can have several events and those are what is random.</summary>
    public string? CountedEvents { get; init; }
}
