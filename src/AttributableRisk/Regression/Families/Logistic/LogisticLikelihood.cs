using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// μ = 1/(1 + exp −η), V = μ·(1 − μ) and b = ln(1 + exp η). All come from e = exp −|η|, so that the smaller of the two
/// probabilities, e/(1 + e), keeps its digits.
/// </summary>
internal sealed class LogisticLikelihood(ModelMatrix matrix, ModelRows rows) : GlmLikelihood(matrix, rows)
{
    public override ModelLikelihood Over(ModelRows rows) => new LogisticLikelihood(Matrix, rows);

    public override ModelLikelihood WithColumns(ModelMatrix matrix) => new LogisticLikelihood(matrix, Rows);

    protected override double InterceptAlone(double cases)
    {
        double nonCases = TensorPrimitives.Sum<double>(Rows.Weights) - cases;
        return Math.Log(cases / nonCases);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FindResidualAndVariance(Block block, FittedRows fitted)
    {
        Span<double> eta = fitted.Predictor;
        Span<double> e = fitted.Spare;
        TensorPrimitives.CopySign(eta, -1, e);
        TensorPrimitives.Exp(e, e);

        // The cumulant's column holds 1 + e until FindCumulant takes its logarithm.
        Span<double> onePlusE = fitted.Cumulant;
        Span<double> smaller = fitted.Spare;
        TensorPrimitives.Add(e, 1, onePlusE);
        TensorPrimitives.Divide(e, onePlusE, smaller);
        TensorPrimitives.Divide(smaller, onePlusE, fitted.Variance);

        // With no branch: y − μ is y − smaller where η is negative, and y − 1 + smaller where it is not.
        Span<double> y = block.Of(Rows.Outcomes);
        Span<double> residual = fitted.Residual;
        for (int row = 0; row < eta.Length; row++)
        {
            double likelierOutcome = 0.5 + double.CopySign(0.5, eta[row]);
            residual[row] = y[row] - likelierOutcome + double.CopySign(smaller[row], eta[row]);
        }
    }

    /// <summary>ln(1 + exp η) = ln(1 + e) + max(η, 0).</summary>
    protected override void FindCumulant(FittedRows fitted)
    {
        TensorPrimitives.Log(fitted.Cumulant, fitted.Cumulant);
        TensorPrimitives.Max(fitted.Predictor, 0, fitted.Spare);
        TensorPrimitives.Add(fitted.Cumulant, fitted.Spare, fitted.Cumulant);
    }
}
