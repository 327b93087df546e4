using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>Whether the data have anyone like the people whom a counterfactual describes (positivity).</summary>
internal sealed class CounterfactualOverlap(ModelColumns columns, ModelMatrix matrix)
{
    private readonly ConcurrentDictionary<int, int> groupCounts = new();

    /// <summary>Refuses a change that the model cannot evaluate, and warns where it lies outside the data.</summary>
    public List<string> Warnings(Change change)
    {
        List<string> warnings = [];
        foreach (var (column, values) in change.Columns)
        {
            // A column that is no term may be changed for the terms that are made from it.
            bool actsThroughOthers = change.Columns.Count > change.Named.Length;
            if (actsThroughOthers && !matrix.Factors.Any(factor => factor.Column == column))
            {
                continue;
            }

            var wanted = Extremes.Of(values);
            CheckCanEvaluate(column, wanted.Low);

            var observed = Extremes.Of(columns[column].Values);
            if (wanted.Low < observed.Low || wanted.High > observed.High)
            {
                warnings.Add(Messages.OutsideRange(columns[column], wanted, observed));
                continue;
            }

            foreach (int other in change.Named.Contains(column) ? GroupingTermsBeside(change) : [])
            {
                int row = FirstUnsupportedRow(other, columns[column], values, wanted);
                if (row >= 0)
                {
                    warnings.Add(Messages.NobodyInGroup(columns[other], columns.Text(other, row), columns[column]));
                }
            }
        }

        return warnings;
    }

    private void CheckCanEvaluate(int column, double lowest)
    {
        ModelFactor[] factors = Array.FindAll(matrix.Factors, factor => factor.Column == column);
        if (factors.Length == 0)
        {
            throw new ArgumentException(Messages.NotATerm(columns[column]));
        }

        if (!factors.All(factor => factor.IsDefinedAt(lowest)))
        {
            throw new ArgumentException(Messages.Undefined(columns[column], lowest));
        }
    }

    /// <summary>The model's categorical and 0/1 covariates that the change leaves alone.</summary>
    private IEnumerable<int> GroupingTermsBeside(Change change)
    {
        IEnumerable<int> terms = matrix.Factors.Select(factor => factor.Column).Distinct();
        return terms.Where(column => !change.Columns.ContainsKey(column) && GroupCount(column) > 0);
    }

    /// <summary>How many groups a covariate makes; 0 for a measurement.</summary>
    private int GroupCount(int column) => groupCounts.GetOrAdd(column, _ => CountGroups(columns[column]));

    private static int CountGroups(Variable covariate)
    {
        if (covariate.Levels is not null)
        {
            return covariate.Levels.Length;
        }

        return Coding.IsZeroOrOne(covariate.Values) ? 2 : 0;
    }

    /// <summary>A row whose new value is not found in its own group, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstUnsupportedRow(int grouping, Variable exposure, double[] changed, Extremes wanted)
    {
        double[] groups = columns[grouping].Values;
        bool categorical = exposure.Levels is not null;
        bool extremesSuffice = !categorical || wanted.Low == wanted.High;
        var seen = new ValuesByGroup(GroupCount(grouping), categorical);
        for (int row = 0; row < groups.Length; row++)
        {
            seen.Add((int)groups[row], exposure.Values[row]);

            // Usually the first few rows settle it, so look after 1, 2, 4, 8 and so on.
            if (extremesSuffice && BitOperations.IsPow2(row + 1) && seen.EveryGroupHas(wanted))
            {
                return -1;
            }
        }

        return Enumerable.Range(0, groups.Length).FirstOrDefault(row => !seen.Has((int)groups[row], changed[row]), -1);
    }

    private readonly record struct Extremes(double Low, double High)
    {
        public static Extremes Of(ReadOnlySpan<double> values) =>
            new(TensorPrimitives.Min(values), TensorPrimitives.Max(values));
    }

    /// <summary>What each group has been seen to hold: its levels, or the range of its numbers.</summary>
    private sealed class ValuesByGroup(int groups, bool categorical)
    {
        private readonly HashSet<(int Group, double Level)> levels = [];
        private readonly double[] least = ModelRows.Constant(double.PositiveInfinity, groups);
        private readonly double[] most = ModelRows.Constant(double.NegativeInfinity, groups);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int group, double value)
        {
            if (categorical)
            {
                levels.Add((group, value));
                return;
            }

            least[group] = Math.Min(least[group], value);
            most[group] = Math.Max(most[group], value);
        }

        public bool Has(int group, double value) =>
            categorical ? levels.Contains((group, value)) : least[group] <= value && value <= most[group];

        public bool EveryGroupHas(Extremes wanted) =>
            Enumerable.Range(0, groups).All(group => Has(group, wanted.Low) && Has(group, wanted.High));
    }

    private static class Messages
    {
        public static string NotATerm(Variable column) =>
            $"Column {Show.Quoted(column.Name)} is not a term of the model, so changing it does nothing. "
            + "Add it as a term.";

        public static string Undefined(Variable column, double value) =>
            $"Column {Show.Quoted(column.Name)} would be {Show.Number(value)}, "
            + "where its logarithm or root is not defined. Choose a larger value.";

        public static string OutsideRange(Variable column, Extremes wanted, Extremes observed)
        {
            double outside = wanted.Low < observed.Low ? wanted.Low : wanted.High;
            return $"The counterfactual takes {Show.Quoted(column.Name)} to {Show.Number(outside)}, outside its "
                + $"observed range of {Show.Number(observed.Low)} to {Show.Number(observed.High)}. "
                + "There is no data there, so the PAF rests on the model's shape alone.";
        }

        public static string NobodyInGroup(Variable grouping, string group, Variable exposure) =>
            $"Where {Show.Quoted(grouping.Name)} is {Show.Quoted(group)}, nobody has the counterfactual's "
            + $"{Show.Quoted(exposure.Name)}. "
            + "There is no data there, so that part of the PAF rests on the model's assumptions.";
    }
}
