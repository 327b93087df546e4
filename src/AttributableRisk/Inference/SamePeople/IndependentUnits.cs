using System.Runtime.InteropServices;

namespace AttributableRisk;

/// <summary>
/// The units that are independent in several analyses of one data set together. Two rows are in one unit if they are
/// the same line of the data, or if any of the analyses has them in one cluster, matched set or person.
/// </summary>
internal sealed class IndependentUnits
{
    private readonly RowInfluences[] analyses;

    /// <summary>For each analysis, the unit of each of its rows.</summary>
    private readonly int[][] unitsOfRows;

    /// <summary>A unit is a cluster, or else a line that stands for some identical and independent people.</summary>
    private readonly bool[] isCluster;
    private readonly double[] copies;
    private readonly SurveyStratum?[] strata;

    public IndependentUnits(RowInfluences[] analyses)
    {
        this.analyses = analyses;
        (unitsOfRows, Count) = new Joiner().Number(analyses);
        isCluster = new bool[Count];
        copies = new double[Count];
        strata = new SurveyStratum?[Count];
        foreach (var (analysis, units) in analyses.Zip(unitsOfRows))
        {
            foreach (var (row, unit) in analysis.Rows.Zip(units))
            {
                isCluster[unit] |= row.Unit is not null;
                copies[unit] = isCluster[unit] ? 1 : Math.Max(copies[unit], row.People);
                strata[unit] ??= row.Stratum;
            }
        }
    }

    public int Count { get; }

    /// <summary>Whether any unit is in more than one of the analyses.</summary>
    public bool AreShared => unitsOfRows.Sum(units => units.Distinct().Count()) > Count;

    /// <summary>One analysis's influence in one copy of each unit.</summary>
    public double[] Totals(int analysis)
    {
        double[] totals = new double[Count];
        foreach (var (row, unit) in analyses[analysis].Rows.Zip(unitsOfRows[analysis]))
        {
            totals[unit] += row.Influence * row.People / copies[unit];
        }

        return totals;
    }

    /// <summary>Σ total². A survey's stratum of n units adds n/(n − 1)·(Σ total² − (Σ total)²/n) instead.</summary>
    public double Variance(double[] totals)
    {
        double variance = 0;
        foreach (IGrouping<SurveyStratum?, int> units in Enumerable.Range(0, Count).GroupBy(unit => strata[unit]))
        {
            double squares = units.Sum(unit => copies[unit] * totals[unit] * totals[unit]);
            double sum = units.Sum(unit => copies[unit] * totals[unit]);
            double n = units.Key?.Units ?? 0;
            variance += n > 1 ? n / (n - 1) * Math.Max(0, squares - sum * sum / n) : squares;
        }

        return variance;
    }

    /// <summary>
    /// Joins lines and clusters into sets. Each points to another of its set, and the last stands for it.
    /// </summary>
    private sealed class Joiner
    {
        private readonly List<int> next = [];
        private readonly Dictionary<long, int> lines = [];
        private readonly Dictionary<SampledUnit, int> clusters = [];

        public (int[][] UnitsOfRows, int Count) Number(RowInfluences[] analyses)
        {
            int[][] members = Array.ConvertAll(analyses, analysis => Array.ConvertAll(analysis.Rows, Add));
            Dictionary<int, int> numbers = [];
            int NumberOf(int member) =>
                numbers.TryAdd(Last(member), numbers.Count) ? numbers.Count - 1 : numbers[Last(member)];
            int[][] units = Array.ConvertAll(members, ofAnalysis => Array.ConvertAll(ofAnalysis, NumberOf));
            return (units, numbers.Count);
        }

        private int Add(RowInfluence row)
        {
            int line = MemberFor(row.Line, lines);
            if (row.Unit is not null)
            {
                int cluster = MemberFor(row.Unit, clusters);
                next[Last(line)] = Last(cluster);
            }

            return line;
        }

        private int MemberFor<TKey>(TKey key, Dictionary<TKey, int> known)
            where TKey : notnull
        {
            ref int member = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out bool isKnown);
            if (!isKnown)
            {
                member = next.Count;
                next.Add(member);
            }

            return member;
        }

        /// <summary>It halves the path on the way, so that later walks are short.</summary>
        private int Last(int member)
        {
            while (next[member] != member)
            {
                next[member] = next[next[member]];
                member = next[member];
            }

            return member;
        }
    }
}
