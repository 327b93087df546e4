using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>μ = V = b = time·exp η.</summary>
internal sealed class PoissonLikelihood(ModelMatrix matrix, ModelRows rows) : GlmLikelihood(matrix, rows)
{
    public override ModelLikelihood Over(ModelRows rows) => new PoissonLikelihood(Matrix, rows);

    public override ModelLikelihood WithColumns(ModelMatrix matrix) => new PoissonLikelihood(matrix, Rows);

    /// <summary>No rate makes a count certain.</summary>
    public override bool PredictsEveryOutcome(double[] beta) => false;

    protected override double InterceptAlone(double cases)
    {
        double personTime = TensorPrimitives.Dot<double>(Rows.Weights, Rows.Times);
        return Math.Log(cases / personTime);
    }

    protected override void FindResidualAndVariance(Block block, FittedRows fitted)
    {
        Span<double> mean = fitted.Variance;
        TensorPrimitives.Exp(fitted.Predictor, mean);
        TensorPrimitives.Multiply(mean, block.Of(Rows.Times!), mean);
        TensorPrimitives.Subtract(block.Of(Rows.Outcomes), mean, fitted.Residual);
    }

    protected override void FindCumulant(FittedRows fitted) => fitted.Variance.CopyTo(fitted.Cumulant);
}
