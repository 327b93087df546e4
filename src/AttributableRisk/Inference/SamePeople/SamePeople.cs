using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>How the sources of a formula are related.</summary>
internal enum Dependence
{
    Independent,

    /// <summary>Some are estimates from the same people.</summary>
    Correlated,

    /// <summary>Some may be from the same people, but their rows cannot be matched.</summary>
    Unknown,
}

/// <summary>
/// The variance of a sum of estimates from analyses that may share people. The covariance of two is the sum, over the
/// sampling units, of the product of their influences. Each analysis keeps its own variance, so only the correlation is
/// taken from that sum.
/// </summary>
internal sealed class SamePeople
{
    public const string NotMatched =
        "Some of the estimates come from the same data, but their rows cannot be matched, so they were taken as "
        + "independent. If they share people, the standard error is wrong.";

    /// <param name="terms">Sources that each belong to an analysis.</param>
    /// <param name="matchesSubsets">
    /// Whether to match the rows of tables that met different conditions. Such tables are nearly always of different
    /// people, as strata are, and matching reads every row into memory.
    /// </param>
    public SamePeople(IEnumerable<SourceTerm> terms, bool matchesSubsets)
    {
        IEnumerable<Part> parts = terms.GroupBy(
            term => term.Source.Analysis!,
            (analysis, own) => new Part(analysis, [.. own])
        );
        foreach (Part[] ofOneData in parts.GroupBy(part => part.Analysis.Data, (_, alike) => alike.ToArray()))
        {
            bool areSubsets =
                ofOneData.All(part => part.Analysis.IsTable)
                && ofOneData.DistinctBy(part => part.Analysis.Conditions).Count() == ofOneData.Length;
            bool needsMatching = ofOneData.Length > 1 && (matchesSubsets || !areSubsets);
            Variance += needsMatching ? Matched(ofOneData) : Apart(ofOneData);
        }
    }

    public double Variance { get; }

    public Dependence Dependence { get; private set; }

    private static bool CanBeMatched(RowInfluences?[] influences)
    {
        if (influences.Contains(null))
        {
            return false;
        }

        // Two counts of different events in one row may or may not be of the same people.
        int kindsOfEvent = influences.Select(each => each!.CountedEvents).OfType<string>().Distinct().Count();
        return kindsOfEvent <= 1 && influences.All(each => each!.Replicates == influences[0]!.Replicates);
    }

    private double Apart(Part[] parts)
    {
        if (Array.Exists(parts, part => !part.Analysis.IsTable && part.Terms.Length > 1))
        {
            Found(Dependence.Correlated);
        }

        return parts.Sum(part => part.Variance);
    }

    private double Matched(Part[] parts)
    {
        RowInfluences?[] influences = Array.ConvertAll(parts, part => part.Analysis.Influences(part.Terms));
        IndependentUnits? units = CanBeMatched(influences) ? new(influences!) : null;
        if (units is null or { Count: 1 })
        {
            Found(Dependence.Unknown);
            return Apart(parts);
        }

        if (!units.AreShared)
        {
            return Apart(parts);
        }

        Found(Dependence.Correlated);
        double[] sum = new double[units.Count];
        foreach (var (index, part) in parts.Index().Where(each => each.Item.Variance != 0))
        {
            double[] totals = units.Totals(index);
            double stretch = Math.Sqrt(part.Variance / units.Variance(totals));
            TensorPrimitives.MultiplyAdd(totals, stretch, sum, sum);
        }

        return units.Variance(sum);
    }

    private void Found(Dependence found) => Dependence = found > Dependence ? found : Dependence;

    /// <summary>One analysis's terms of the sum.</summary>
    private sealed record Part(RowAnalysis Analysis, SourceTerm[] Terms)
    {
        public double Variance { get; } = Analysis.Variance(Terms);
    }
}
