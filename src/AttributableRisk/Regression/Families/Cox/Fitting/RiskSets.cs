using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>A time at which a stratum has an event, and the rows whose follow-up ends there.</summary>
internal readonly record struct TiedRows(double Time, int Stratum, int Start, int End);

/// <summary>
/// Who is at risk when: a row is at risk on (entry, exit], in its own stratum. Rows and event times both run by stratum
/// and then from the latest to the earliest, so a row's times are one run of them, and every sum is a running one.
/// </summary>
internal sealed class RiskSets
{
    // A row is at risk at the times from first[row] up to, but not including, past[row].
    private readonly int[] first;
    private readonly int[] past;
    private readonly bool[] startsAfresh;

    /// <param name="rows">In that order.</param>
    /// <param name="events">Not 0 where a row ends in an event of any cause.</param>
    public RiskSets(ModelRows rows, double[] events)
    {
        Times = FindTimes(rows, events);
        first = GC.AllocateUninitializedArray<int>(rows.Length);
        past = GC.AllocateUninitializedArray<int>(rows.Length);
        FindRuns(rows);
        startsAfresh = FindFreshStarts();
    }

    public TiedRows[] Times { get; }

    /// <summary>
    /// Whether nobody at risk at this time was at risk at the one listed before it, as in a new stratum. A sum starts
    /// again from 0 there, and so carries no rounding over.
    /// </summary>
    public bool StartsAfresh(int time) => startsAfresh[time];

    public bool IsEverAtRisk(int row) => past[row] > first[row];

    /// <summary>The first time listed that is not after the row's entry.</summary>
    public int Past(int row) => past[row];

    /// <summary>The places of each stratum's times, from the earliest to the latest.</summary>
    public ILookup<int, int> EarliestFirst() =>
        Enumerable.Range(0, Times.Length).Reverse().ToLookup(time => Times[time].Stratum);

    /// <summary>At each time, the sum over those at risk of weight × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Totals(double[] weights, double[] values)
    {
        double[] totals = new double[Times.Length + 1];
        for (int row = 0; row < first.Length; row++)
        {
            if (IsEverAtRisk(row))
            {
                double term = weights[row] * values[row];
                totals[first[row]] += term;
                totals[past[row]] -= startsAfresh[past[row]] ? 0 : term;
            }
        }

        for (int time = 1; time < Times.Length; time++)
        {
            totals[time] += startsAfresh[time] ? 0 : totals[time - 1];
        }

        return totals[..^1];
    }

    /// <summary>For each row, the sum of the steps at the times when it is at risk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Cumulative(double[] steps)
    {
        double[] upTo = new double[Times.Length + 1];
        for (int time = Times.Length - 1; time >= 0; time--)
        {
            upTo[time] = steps[time] + (startsAfresh[time + 1] ? 0 : upTo[time + 1]);
        }

        double[] sums = GC.AllocateUninitializedArray<double>(first.Length);
        for (int row = 0; row < sums.Length; row++)
        {
            double beforeEntry = startsAfresh[past[row]] ? 0 : upTo[past[row]];
            sums[row] = IsEverAtRisk(row) ? upTo[first[row]] - beforeEntry : 0;
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TiedRows[] FindTimes(ModelRows rows, double[] events)
    {
        double[] exits = rows.Times!;
        List<TiedRows> times = [];
        int row = 0;
        while (row < rows.Length)
        {
            int start = row;
            bool hasEvent = false;
            for (; row < rows.Length && exits[row] == exits[start] && rows.Stratum(row) == rows.Stratum(start); row++)
            {
                hasEvent |= events[row] != 0;
            }

            if (hasEvent)
            {
                times.Add(new(exits[start], rows.Stratum(start), start, row));
            }
        }

        return [.. times];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRuns(ModelRows rows)
    {
        int latest = 0;
        int endOfStratum = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            while (latest < Times.Length && Times[latest].End <= row)
            {
                latest++;
            }

            while (endOfStratum < Times.Length && Times[endOfStratum].Stratum <= rows.Stratum(row))
            {
                endOfStratum++;
            }

            first[row] = latest;
            past[row] = rows.Entries is null ? endOfStratum : FirstNotAfter(rows.Entries[row], latest, endOfStratum);
        }
    }

    /// <summary>By bisection, among the times from <paramref name="low"/> up to <paramref name="high"/>.</summary>
    private int FirstNotAfter(double entry, int low, int high)
    {
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Times[middle].Time > entry)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] FindFreshStarts()
    {
        bool[] afresh = new bool[Times.Length + 1];
        int furthest = 0;
        int row = 0;
        for (int time = 0; time < afresh.Length; time++)
        {
            for (; row < first.Length && first[row] < time; row++)
            {
                furthest = Math.Max(furthest, past[row]);
            }

            afresh[time] = furthest <= time;
        }

        return afresh;
    }
}
