namespace AttributableRisk;

/// <summary>What to fit: a family, its terms, and the names of the columns that have other roles.</summary>
internal sealed record ModelSetup(ModelFamily Family, ModelNotation Model)
{
    public StudyDesign Design => Family.Design;

    public string Outcome => Model.Outcome;

    public string? CaseValue { get; init; }

    public string? Weight { get; init; }

    public string? Cluster { get; init; }

    public string? SurveyStrata { get; init; }

    public LonelyPsu LonelyPsu { get; init; }

    /// <summary>Null unless replicate weights stand for the survey's design.</summary>
    public ReplicateColumns? Replicates { get; init; }

    /// <summary>One person's follow-up: the time to an event, or person-time that cannot be summed over rows.</summary>
    public string? Time { get; init; }

    /// <summary>When a row's follow-up starts, on the scale of <see cref="Time"/>.</summary>
    public string? Entry { get; init; }

    /// <summary>Whose follow-up each row is a part of.</summary>
    public string? Person { get; init; }

    /// <summary>Exposures whose numbers are levels if there are few of them, as they are in a table.</summary>
    public string[] LevelledExposures { get; init; } = [];

    /// <summary>Columns that are not terms, for subgroups and counterfactual functions.</summary>
    public string[] ExtraColumns { get; init; } = [];

    /// <summary>The covariates that steps made from other columns.</summary>
    public DerivedColumn[] Derived { get; init; } = [];

    /// <summary>Reference levels by column. They override those in the notation.</summary>
    public IReadOnlyDictionary<string, string>? References { get; init; }

    /// <summary>Null unless the rows are a domain of a survey.</summary>
    public WholeSurvey? WholeSurvey { get; init; }

    public bool IsSurvey => Weight is not null || SurveyStrata is not null;

    /// <summary>Whether the rows are other than a simple random sample.</summary>
    public bool HasDesign => IsSurvey || Cluster is not null;

    /// <summary>The factors of the outcome's model, and of any further ones.</summary>
    public IEnumerable<FactorSpec> Factors => Family.FurtherModels.Prepend(Model).SelectMany(model => model.Factors);

    /// <summary>The columns that the outcome's model or a further one uses.</summary>
    public string[] Terms
    {
        get
        {
            IEnumerable<string> further = Family.FurtherModels.SelectMany(model => model.Columns.Append(model.Outcome));
            return [.. Model.Columns.Concat(Model.Strata).Concat(further).DistinctBy(Spelling.Key)];
        }
    }

    /// <summary>The columns that a counterfactual can read.</summary>
    public string[] Covariates => [.. Terms.Concat(ExtraColumns).DistinctBy(Spelling.Key)];

    /// <summary>Every column that tells one row from another.</summary>
    public string[] Keys
    {
        get
        {
            string?[] ofDesign = [Weight, Cluster, SurveyStrata, .. Replicates?.Names ?? []];
            string?[] columns = [Outcome, .. ofDesign, .. Family.Columns, Time, Entry, Person, .. Covariates];
            return [.. columns.OfType<string>().DistinctBy(Spelling.Key)];
        }
    }

    public bool IsTerm(string column) => Terms.Any(term => Spelling.Key(term) == Spelling.Key(column));
}
