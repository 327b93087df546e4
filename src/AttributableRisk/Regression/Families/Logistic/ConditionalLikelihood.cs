using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// The exact conditional likelihood of matched sets with any number of cases and controls. With s = Σx over a set's
/// cases, the set's likelihood is exp(s·β) over the sum of the same for every way to choose that many cases. Its score
/// is s less the mean of s over those ways, and its information is their covariance.
/// </summary>
internal sealed class ConditionalLikelihood(ModelMatrix matrix, ModelRows rows, MatchedSet[] sets)
    : ModelLikelihood(matrix, rows)
{
    /// <summary>Fewer sets than this are not worth a thread.</summary>
    private const int FewestSetsPerThread = 1000;
    private const int MostParts = 16;

    public MatchedSet[] Sets => sets;

    public override bool HasIntercept => false;

    /// <summary>A bootstrap changes only the weights of whole sets, so the sets stay as they are.</summary>
    public override ModelLikelihood Over(ModelRows rows) => new ConditionalLikelihood(Matrix, rows, sets);

    public override ModelLikelihood WithColumns(ModelMatrix matrix) => new ConditionalLikelihood(matrix, Rows, sets);

    /// <summary>A part of the rows would break up the sets.</summary>
    public override ModelLikelihood? Pilot() => null;

    public override LikelihoodSums Evaluate(double[] beta) => SumOverSets(beta, onScore: null);

    /// <summary>
    /// Adds each set's score·direction to its first row, since variances sum over the set. They also multiply each row
    /// by its count, so it is divided by that here.
    /// </summary>
    public override void AddScores(double[] beta, double[] direction, double[] into)
    {
        void AddToFirstRow(MatchedSet set, double[] score) =>
            into[set.Start] += TensorPrimitives.Dot<double>(score, direction) / Rows.Counts[set.Start];

        SumOverSets(beta, AddToFirstRow);
    }

    public override string WhyUninformative(ModelColumn column, double information) =>
        $"Term {Show.Quoted(column.Name)} does not vary within any matched set, so its effect cannot be estimated. "
        + "Remove it: the matching already adjusts for it.";

    private LikelihoodSums SumOverSets(double[] beta, Action<MatchedSet, double[]>? onScore)
    {
        int parts = Math.Clamp(sets.Length / FewestSetsPerThread, 1, MostParts);
        int FirstSet(int part) => (int)((long)sets.Length * part / parts);
        double[] SumPart(int part) => Sum(sets.AsSpan(FirstSet(part)..FirstSet(part + 1)), beta, onScore);

        return new LikelihoodSums(Block.SumInParallel(parts, SumPart), Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Sum(ReadOnlySpan<MatchedSet> part, double[] beta, Action<MatchedSet, double[]>? onScore)
    {
        double[] total = new double[LikelihoodSums.Length(Width)];
        var sums = new LikelihoodSums(total, Width);
        var block = new Block(Matrix);
        var ways = new WaysToChooseCases(Width);
        double[] origin = new double[Width];
        double[] x = new double[Width];
        double[] sumOverCases = new double[Width];
        double[] score = new double[Width];

        foreach (MatchedSet set in part)
        {
            ways.Begin((int)set.Cases);
            Array.Clear(sumOverCases);

            // Measuring covariates from the set's first row leaves the likelihood as it is, and spares the covariance
            // a loss of digits.
            CopyRow(block, set.Start, origin);
            for (int row = set.Start; row < set.End; row++)
            {
                CopyRow(block, row, x);
                for (int column = 0; column < x.Length; column++)
                {
                    x[column] -= origin[column];
                    sumOverCases[column] += Rows.Counts[row] * Rows.Outcomes[row] * x[column];
                }

                ways.AddPeople(Rows.Counts[row], x, TensorPrimitives.Dot<double>(x, beta));
            }

            double weight = Rows.SamplingWeights?[set.Start] ?? 1;
            sums.LogLikelihood += weight * (TensorPrimitives.Dot<double>(sumOverCases, beta) - ways.LogTotalOdds);
            for (int i = 0; i < score.Length; i++)
            {
                score[i] = sumOverCases[i] - ways.Mean(i);
                sums.Score[i] += weight * score[i];
            }

            ways.AddCovariance(weight, sums.Information);
            onScore?.Invoke(set, score);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyRow(Block block, int row, double[] into)
    {
        int at = block.AdvanceTo(row, Rows);
        for (int column = 0; column < into.Length; column++)
        {
            into[column] = block[column][at];
        }
    }
}
