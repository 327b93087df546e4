namespace AttributableRisk;

/// <summary>Draws new studies over a fitted model's own rows, by the rules of its design.</summary>
internal sealed class Plasmode
{
    private readonly FittedModel model;
    private readonly ModelRows rows;
    private readonly Variable[] covariates;

    /// <summary>Each row's fitted risk, chance of being a case, or rate.</summary>
    private readonly double[] fitted;

    public Plasmode(ModelFits fits)
    {
        if (WhyNot(fits) is string reason)
        {
            throw new InvalidOperationException(Errors.CannotDraw(reason));
        }

        model = fits.First;
        rows = model.Fit.Rows;
        covariates = Array.ConvertAll(model.Setup.Covariates, model.AsRead);

        double[] expPredictors = model.Fit.Likelihood.ExpPredictors(model.Fit.Beta, rows.Values);
        bool areOdds = model.Family is LogisticFamily or CaseControlFamily;
        fitted = areOdds ? Array.ConvertAll(expPredictors, odds => 1 / (1 + 1 / odds)) : expPredictors;
        if (model.Family is ModifiedPoissonFamily && fitted.Max() > 1)
        {
            throw new InvalidOperationException(
                Errors.CannotDraw("a fitted risk above 1, which a logistic model would not have")
            );
        }
    }

    /// <summary>The name of the column of person-time, which no column of the model has.</summary>
    private string PersonTime
    {
        get
        {
            string name = "person_time";
            while (model.Setup.Keys.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                name = "total_" + name;
            }

            return name;
        }
    }

    private IEnumerable<int> AllRows => Enumerable.Range(0, rows.Length);

    public Mechanism<StudyData> Of(Counterfactual exposure)
    {
        double truth = model.Family.FittedCases(model.Fit, Period.None).Paf(model.Bind(exposure)).Value;
        Func<Generator, StudyData> draw = model.Family switch
        {
            PoissonFamily => DrawCounts,
            CaseControlFamily => CaseControlSampler(),
            _ => CohortSampler(),
        };
        string description = $"The study's own rows, with outcomes drawn from its fit. {model.Describe()}";
        return new(random => draw(SeededRandom.Behind(random)), truth, description);
    }

    public RiskModel Refit(StudyData study) =>
        new(
            study.Fit(
                model.Setup with
                {
                    CaseValue = null,
                },
                count: null,
                model.Family is PoissonFamily ? PersonTime : null
            )
        );

    private static string? WhyNot(ModelFits fits) =>
        fits.First switch
        {
            _ when fits.AreImputed => "several imputations, of which you could take one",
            { Setup.HasDesign: true } => "clusters or survey weights",
            { Family: ConditionalLogisticFamily } => "matched sets",
            { Family: not (LogisticFamily or CaseControlFamily or ModifiedPoissonFamily or PoissonFamily) } =>
                "times to event",
            { Fit.IsSeparated: true } => "separation, so that some fitted risks are 0 or 1",
            _ => null,
        };

    private Func<Generator, StudyData> CohortSampler()
    {
        var everyone = new Lottery<int>(AllRows, row => rows.Counts[row]);
        int people = checked((int)rows.Counts.Sum());
        return random =>
        {
            int[] sample = everyone.Pick(random, people);
            return People(sample, Array.ConvertAll(sample, row => random.Uniform() < fitted[row] ? 1.0 : 0));
        };
    }

    /// <summary>
    /// The numbers of cases and controls are fixed, and each row is one or the other by its fitted chance.
    /// </summary>
    private Func<Generator, StudyData> CaseControlSampler()
    {
        var ill = new Lottery<int>(AllRows, row => rows.Counts[row] * fitted[row]);
        var well = new Lottery<int>(AllRows, row => rows.Counts[row] * (1 - fitted[row]));
        int cases = checked((int)AllRows.Sum(row => rows.Counts[row] * rows.Outcomes[row]));
        int controls = checked((int)rows.Counts.Sum()) - cases;
        double[] outcomes = Vectors.Of(cases + controls, row => row < cases ? 1 : 0);
        return random => People([.. ill.Pick(random, cases), .. well.Pick(random, controls)], outcomes);
    }

    /// <summary>Person-time is fixed, as the model's variance takes it to be.</summary>
    private StudyData DrawCounts(Generator random)
    {
        double[] times = Vectors.Of(rows.Length, row => rows.Counts[row] * rows.Times![row]);
        double[] cases = Vectors.Of(rows.Length, row => random.Poisson(times[row] * fitted[row]));
        return Drawn([new(model.Setup.Outcome, cases), new(PersonTime, times), .. covariates]);
    }

    private StudyData People(int[] sample, double[] outcomes) =>
        Drawn([
            new(model.Setup.Outcome, outcomes),
            .. covariates.Select(column => column.Select(sample).WithoutUnusedLevels()),
        ]);

    private StudyData Drawn(Variable[] columns) => new(new DrawnSource(columns, model.Setup.Derived));

    private static class Errors
    {
        public static string CannotDraw(string reason) =>
            $"Outcomes cannot be drawn from this model, because it has {reason}. Describe such a study with "
            + "SimulatedPopulation, or draw it yourself with Simulation.Of.";
    }
}
