using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// Zou's modified Poisson regression: a log link on a yes-or-no outcome, whose ratios are of risks. The Poisson
/// variance is then too large, so the sandwich takes its place.
/// </summary>
internal sealed class ModifiedPoissonFamily(StudyDesign design) : ModelFamily(Checked(design))
{
    public override string Name => "Modified Poisson regression";

    public override string RatioName => Design == StudyDesign.CrossSectional ? "Prevalence ratio" : "Risk ratio";

    public override ModelLikelihood Likelihood(ModelData data) => new LogRiskLikelihood(data.Matrix, data.Rows);

    public override IEnumerable<string> Diagnostics(FittedModel model)
    {
        // A group in which everyone is a case has a risk of 1, give or take rounding.
        const double Certain = 1 + 1e-9;
        double people = Risks(model.Fit).Zip(model.Fit.Rows.Counts, (risk, count) => risk > Certain ? count : 0).Sum();
        return people > 0 ? [RisksAboveOne(people)] : [];
    }

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period) =>
        new ExpectedCases<Risk>(fit, new Risk());

    public override bool NeedsSandwich(ModelFit fit) => true;

    /// <summary>
    /// A yes or no varies by risk·(1 − risk) where a Poisson count would vary by the risk. So the excess is
    /// Σ w·risk²·(x·direction)², or the whole Poisson variance of anyone whose fitted risk is above 1.
    /// </summary>
    public override double ExcessVariance(ModelFit fit, double[] direction)
    {
        ModelFit outcome = JointLikelihood.Parts(fit)[0];
        double[] risks = Risks(fit);
        double[] along = outcome.Likelihood.LinearPredictors(direction[..outcome.Matrix.Width]);
        double Excess(int row) => risks[row] * Math.Min(risks[row], 1) * along[row] * along[row];
        return TensorPrimitives.Dot<double>(Vectors.Of(risks.Length, Excess), fit.Rows.Weights);
    }

    private static double[] Risks(ModelFit fit)
    {
        ModelFit outcome = JointLikelihood.Parts(fit)[0];
        return outcome.Likelihood.ExpPredictors(outcome.Beta, fit.Rows.Values);
    }

    private static StudyDesign Checked(StudyDesign design) =>
        design is StudyDesign.Cohort or StudyDesign.CrossSectional
            ? design
            : throw new ArgumentException(
                $"A {design.Name()} study has no risks, so a log link (modified Poisson) cannot give their ratios. "
                    + "Use it for a cohort or a cross-sectional study.",
                nameof(design)
            );

    private static string RisksAboveOne(double people) =>
        $"The fitted risk is above 1 for {Show.Count(people, "person", "people")}, and was used as it is. "
        + "If that is more than a few, the log link fits badly: compare the PAF of a logistic model.";

    /// <summary>μ = V = b = exp η.</summary>
    private sealed class LogRiskLikelihood(ModelMatrix matrix, ModelRows rows) : GlmLikelihood(matrix, rows)
    {
        public override ModelLikelihood Over(ModelRows rows) => new LogRiskLikelihood(Matrix, rows);

        public override ModelLikelihood WithColumns(ModelMatrix matrix) => new LogRiskLikelihood(matrix, Rows);

        public override bool PredictsEveryOutcome(double[] beta) => false;

        protected override double InterceptAlone(double cases) =>
            Math.Log(cases / TensorPrimitives.Sum<double>(Rows.Weights));

        protected override void FindResidualAndVariance(Block block, FittedRows fitted)
        {
            TensorPrimitives.Exp(fitted.Predictor, fitted.Variance);
            TensorPrimitives.Subtract(block.Of(Rows.Outcomes), fitted.Variance, fitted.Residual);
        }

        protected override void FindCumulant(FittedRows fitted) => fitted.Variance.CopyTo(fitted.Cumulant);
    }

    /// <summary>risk = exp η, which is also its own slope in η.</summary>
    private readonly struct Risk : ICaseFormula
    {
        public bool IsRelative => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Cases, double Slope) At(double expPredictor, int row) => (expPredictor, expPredictor);
    }
}
