using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// Columns that a fitted model might have had as well. With I the information of its own columns, and J that between
/// them and one more, that column's score U has the variance (its own information) − J′·I⁻¹·J.
/// </summary>
internal sealed class AddedColumns
{
    /// <summary>A column is already in the model if the others leave less than this share of its information.</summary>
    private const double LeastShareLeft = 1e-8;

    private readonly ModelLikelihood own;
    private readonly ModelColumn[] added;
    private readonly ModelLikelihood extended;

    /// <summary>The fit's coefficients, and 0 for each added column.</summary>
    private readonly double[] beta;
    private readonly LikelihoodSums sums;

    public AddedColumns(ModelLikelihood own, double[] ownBeta, ModelColumn[] added)
    {
        this.own = own;
        this.added = added;
        extended = own.WithColumns(own.Matrix.With(added));
        beta = [.. ownBeta, .. new double[added.Length]];
        sums = extended.Evaluate(beta);
    }

    private int OwnWidth => own.Matrix.Width;

    /// <summary>
    /// The least of the columns' score tests, with Bonferroni's correction; NaN where none adds anything.
    /// </summary>
    /// <param name="sampling">Its variance factor applies, unless the sandwich is used.</param>
    /// <param name="usesSandwich">Whether each score's variance comes from the rows' influences.</param>
    public (double PValue, ModelColumn? Clearest) Test(SamplingDesign sampling, bool usesSandwich)
    {
        CholeskyFactor information = Factor([.. Enumerable.Range(0, OwnWidth)]);
        if (information.SingularColumn is not null)
        {
            return (double.NaN, null);
        }

        List<(double ChiSquare, ModelColumn Column)> tests = [];
        for (int column = OwnWidth; column < beta.Length; column++)
        {
            // The direction in which the column departs from what the model's own can do.
            double[] direction = new double[beta.Length];
            TensorPrimitives.Negate<double>(information.Solve(sums.InformationRow(column)[..OwnWidth]), direction);
            direction[column] = 1;

            double left = TensorPrimitives.Dot<double>(direction, sums.InformationRow(column));
            if (left > LeastShareLeft * sums.InformationAt(column, column))
            {
                double score = TensorPrimitives.Dot<double>(direction, sums.Score);
                double variance = usesSandwich ? Sandwich(direction, sampling) : left * sampling.VarianceFactor;
                tests.Add((score * score / variance, added[column - OwnWidth]));
            }
        }

        if (tests.Count == 0)
        {
            return (double.NaN, null);
        }

        var (chiSquare, clearest) = tests.MaxBy(test => test.ChiSquare);
        return (Math.Min(1, tests.Count * Solve.ChiSquareTail(chiSquare, 1)), clearest);
    }

    /// <summary>The fit with those of the columns that add anything; null where there is none.</summary>
    public ModelFit? Refit()
    {
        List<int> kept = [.. Enumerable.Range(0, beta.Length)];
        while (Factor(kept).SingularColumn is int singular)
        {
            if (singular < OwnWidth)
            {
                return null;
            }

            kept.RemoveAt(singular);
        }

        ModelMatrix matrix = own.Matrix.With([.. kept.Skip(OwnWidth).Select(column => added[column - OwnWidth])]);
        return NewtonsMethod.TryFit(own.WithColumns(matrix), start: beta[..kept.Count], out _);
    }

    private double Sandwich(double[] direction, SamplingDesign sampling)
    {
        double[] influences = new double[extended.Rows.Length];
        extended.AddScores(beta, direction, influences);
        return sampling.Variance(influences);
    }

    /// <summary>That of the information of some columns, in ascending order.</summary>
    private CholeskyFactor Factor(List<int> columns)
    {
        var some = new LikelihoodSums(new double[LikelihoodSums.Length(columns.Count)], columns.Count);
        for (int row = 0; row < columns.Count; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                some.InformationRow(row)[column] = sums.InformationAt(columns[row], columns[column]);
            }
        }

        return new(some, own.HasIntercept, LeastShareLeft);
    }
}
