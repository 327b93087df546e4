using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AttributableRisk;

/// <summary>Merges rows with the same covariates and outcome, so that a large table of categories fits fast.</summary>
internal static class IdenticalRows
{
    private const int TrialRows = 8192;

    /// <summary>If more of the trial rows than this are distinct, merging costs more than it saves.</summary>
    private const double MostDistinctShare = 0.8;

    /// <summary>
    /// Identical rows as one, where a sample of them shows that to be worth it. Times are averaged, which leaves a
    /// Poisson likelihood as it was; but rows with several events keep theirs, to show their dispersion. Each old row
    /// comes with its place among the new ones; null if none were merged.
    /// </summary>
    public static (ModelRows Rows, int[]? Places) Merge(ModelRows rows)
    {
        bool keepsTimes = rows.Times is not null && Overdispersion.HasSeveralEvents(rows.Outcomes);
        double[][] times = keepsTimes ? [rows.Times!] : [];
        var sameRow = new SameRow([.. rows.Values, rows.Outcomes, .. times]);
        return IsWorthMerging(rows.Length, sameRow) ? Merged(rows, sameRow) : (rows, null);
    }

    private static bool IsWorthMerging(int length, SameRow sameRow)
    {
        if (length < 2 * TrialRows)
        {
            return false;
        }

        var evenlySpaced = Enumerable.Range(0, TrialRows).Select(index => (int)((long)index * length / TrialRows));
        return evenlySpaced.Distinct(sameRow).Count() <= TrialRows * MostDistinctShare;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ModelRows Rows, int[]? Places) Merged(ModelRows rows, SameRow sameRow)
    {
        int[] placesOfRows = GC.AllocateUninitializedArray<int>(rows.Length);
        var places = new Dictionary<int, int>(sameRow);
        List<int> firstRows = [];
        List<double> counts = [];
        List<double> totalTimes = [];
        for (int row = 0; row < rows.Length; row++)
        {
            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, row, out bool seen);
            if (!seen)
            {
                place = firstRows.Count;
                firstRows.Add(row);
                counts.Add(0);
                totalTimes.Add(0);
            }

            placesOfRows[row] = place;
            counts[place] += rows.Counts[row];
            if (rows.Times is not null)
            {
                totalTimes[place] += rows.Counts[row] * rows.Times[row];
            }
        }

        ModelRows merged = rows.Select([.. firstRows]).Reweighted([.. counts], samplingWeights: null);
        double[]? times = rows.Times is null ? null : [.. totalTimes.Zip(counts, (time, count) => time / count)];
        return (merged with { Times = times }, placesOfRows);
    }

    /// <summary>Compares two row numbers by the values in those rows.</summary>
    private sealed class SameRow(double[][] columns) : IEqualityComparer<int>
    {
        /// <summary>2^64 over the golden ratio, the multiplier of Fibonacci hashing.</summary>
        private const ulong Scrambler = 0x9E3779B97F4A7C15;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Equals(int x, int y)
        {
            bool same = true;
            foreach (double[] column in columns)
            {
                same &= column[x] == column[y];
            }

            return same;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int GetHashCode(int row)
        {
            ulong hash = 0;
            foreach (double[] column in columns)
            {
                // Small whole numbers differ only in their highest bits, which the rotation brings low.
                ulong bits = BitOperations.RotateLeft(BitConverter.DoubleToUInt64Bits(column[row]), 24);
                hash = ((hash >> 29) ^ hash ^ bits) * Scrambler;
            }

            return (int)(hash >> 32);
        }
    }
}
