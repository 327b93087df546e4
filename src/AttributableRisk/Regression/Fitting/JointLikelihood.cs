namespace AttributableRisk;

/// <summary>A model beside the outcome's: of the exposure, a mediator or a competing event.</summary>
/// <param name="Name">Such as "exposure model".</param>
/// <param name="Likelihood">Over the same rows, with its own outcomes.</param>
internal sealed record FurtherModel(string Name, ModelLikelihood Likelihood);

/// <summary>
/// Several models of the same rows as one, with their coefficients end to end. The log-likelihoods add and the
/// information is block-diagonal, so each model's fit is its own, while influences and refits take in them all.
/// </summary>
internal sealed class JointLikelihood : ModelLikelihood
{
    /// <summary>The outcome's model is the first.</summary>
    private readonly ModelLikelihood[] parts;
    private readonly string[] furtherNames;

    public JointLikelihood(ModelLikelihood outcome, FurtherModel[] further)
        : this(
            outcome.Matrix.FollowedBy(further.Select(model => (model.Name, model.Likelihood.Matrix))),
            [outcome, .. further.Select(model => model.Likelihood)],
            [.. further.Select(model => model.Name)]
        ) { }

    private JointLikelihood(ModelMatrix matrix, ModelLikelihood[] parts, string[] furtherNames)
        : base(matrix, parts[0].Rows)
    {
        this.parts = parts;
        this.furtherNames = furtherNames;
    }

    public override bool HasIntercept => parts[0].HasIntercept;

    /// <summary>Each model's own coefficients, the outcome's first. The information stays that of the whole.</summary>
    public static ModelFit[] Parts(ModelFit fit)
    {
        if (fit.Likelihood is not JointLikelihood joint)
        {
            return [fit];
        }

        ModelFit Part((ModelLikelihood Likelihood, Range Columns) part) =>
            fit with
            {
                Likelihood = part.Likelihood,
                Beta = fit.Beta[part.Columns],
                Drift = fit.Drift?[part.Columns],
            };
        return [.. joint.Placed().Select(Part)];
    }

    /// <summary>
    /// A fit with another model of the outcome, and the same further models; null where there is none.
    /// </summary>
    public static ModelFit? WithOutcome(ModelFit fit, ModelFit? outcome)
    {
        if (outcome is null || fit.Likelihood is not JointLikelihood joint)
        {
            return outcome;
        }

        FurtherModel[] further =
        [
            .. joint.furtherNames.Zip(joint.parts[1..], (name, part) => new FurtherModel(name, part)),
        ];
        double[] start = [.. outcome.Beta, .. fit.Beta[joint.parts[0].Matrix.Width..]];
        return NewtonsMethod.TryFit(new JointLikelihood(outcome.Likelihood, further), start, out _);
    }

    public override double[] Start() => [.. parts.SelectMany(part => part.Start())];

    public override LikelihoodSums Evaluate(double[] beta)
    {
        var whole = new LikelihoodSums(new double[LikelihoodSums.Length(Width)], Width);
        foreach (var (part, columns) in Placed())
        {
            LikelihoodSums own = part.Evaluate(beta[columns]);
            if (!part.HasIntercept)
            {
                own.HoldInterceptStill();
            }

            whole.LogLikelihood += own.LogLikelihood;
            own.Score.CopyTo(whole.Score[columns]);
            for (int row = 0; row < part.Matrix.Width; row++)
            {
                own.InformationRow(row).CopyTo(whole.InformationRow(columns.Start.Value + row)[columns]);
            }
        }

        return whole;
    }

    public override void AddScores(double[] beta, double[] direction, double[] into)
    {
        foreach (var (part, columns) in Placed())
        {
            part.AddScores(beta[columns], direction[columns], into);
        }
    }

    public override ModelLikelihood Over(ModelRows rows) =>
        new JointLikelihood(
            Matrix,
            Array.ConvertAll(parts, part => part.Over(rows with { Outcomes = part.Rows.Outcomes })),
            furtherNames
        );

    /// <summary>The outcome's model alone.</summary>
    public override ModelLikelihood WithColumns(ModelMatrix matrix) => parts[0].WithColumns(matrix);

    public override bool PredictsEveryOutcome(double[] beta) =>
        parts[0].PredictsEveryOutcome(beta[..parts[0].Matrix.Width]);

    private IEnumerable<(ModelLikelihood Likelihood, Range Columns)> Placed()
    {
        int start = 0;
        foreach (ModelLikelihood part in parts)
        {
            yield return (part, start..(start + part.Matrix.Width));
            start += part.Matrix.Width;
        }
    }
}
