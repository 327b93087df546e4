namespace AttributableRisk;

/// <summary>
/// A disease that one person can have many times. Its PAF is 1 − (episodes per person, or per person-time, among the
/// unexposed)/(the same overall). People are the sampling unit, so the variance allows for episodes that cluster in
/// them.
/// </summary>
public sealed class RecurrentStudy : Result
{
    /// <summary>The most rows that a table shows. The last takes all later episodes, so the parts add up.</summary>
    private const int MostOccurrences = 30;

    /// <summary>A smaller group shows too little of how many episodes one person can have.</summary>
    private const double EnoughPeople = 50;

    private readonly Followed[] groups;

    /// <summary>The people in each of the groups, as one multinomial sample.</summary>
    private readonly Uncertain[] people;
    private readonly OutcomeParts parts;

    internal RecurrentStudy(Followed[] observed, bool timed, StudyContext context)
    {
        groups = [.. observed, .. Unseen(observed, exposed: true), .. Unseen(observed, exposed: false)];
        people = Sample.Multinomial([.. groups.Select(group => group.People)]).Counts;

        context.Claim(people);
        int mostEpisodes = groups
            .Where(group => group.People > 0)
            .Select(group => group.Outcome)
            .DefaultIfEmpty()
            .Max();
        Occurrence[] occurrences = Occurrences(mostEpisodes);
        string[] names = Array.ConvertAll(occurrences, occurrence => occurrence.Name);
        string followUp = timed ? Caveats.RatePerTime : Caveats.SameFollowUp;
        parts = new(names, Episodes(occurrences, exposed: true), Episodes(occurrences, exposed: false))
        {
            Evidence = AsRates,
            CaveatOfParts = FewestPeople < EnoughPeople ? Caveats.FewPeople(FewestPeople) : null,
            Assumptions = [StudyDesign.Cohort.Assumption(), followUp, .. context.Notes],
            Describe = () => context.Subtitle(Size()),
        };
    }

    private double FewestPeople => Math.Min(PeopleWho(exposed: true), PeopleWho(exposed: false));

    /// <summary>The share of all episodes that is due to the exposure.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        parts.Paf(interval, level).Described(null, sentence: paf => Sentences.Of(paf, "episodes"));

    /// <summary>The PAF of having a first episode, a second, and so on.</summary>
    public EstimateList ByOccurrence(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new(parts.OwnPafs(interval, level), "The PAF of each occurrence");

    /// <summary>Each occurrence's part of the whole PAF. The parts add up to it.</summary>
    public EstimateList Parts(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new(parts.PartsOfPaf(interval, level), "Each occurrence's part of the PAF");

    /// <summary>The PAF, with each occurrence's share, PAF and part.</summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        var summary = new OutcomeSummary("Attributable risk of a recurrent disease", "Occurrence", "episodes");
        return summary.Of(parts, interval, level);
    }

    /// <inheritdoc/>
    public override Report ToReport() => Summary().ToReport();

    /// <summary>
    /// An empty group for each number of episodes that only the other exposure group shows, with the mean follow-up.
    /// It changes no estimate. It lets an interval allow that someone here could have had as many.
    /// </summary>
    private static IEnumerable<Followed> Unseen(Followed[] observed, bool exposed)
    {
        Followed[] own = Array.FindAll(observed, group => group.Exposed == exposed);
        double ownPeople = own.Sum(group => group.People);
        if (ownPeople == 0)
        {
            return [];
        }

        double meanTime = own.Sum(group => group.People * group.Time) / ownPeople;
        return observed
            .Where(group => group.People > 0)
            .Select(group => group.Outcome)
            .Except(own.Select(group => group.Outcome))
            .Select(episodes => new Followed(exposed, episodes, meanTime, People: 0));
    }

    private static Occurrence[] Occurrences(int mostEpisodes)
    {
        int rows = Math.Min(mostEpisodes, MostOccurrences);
        return [.. Enumerable.Range(1, rows).Select(k => new Occurrence(First: k, Last: k < rows ? k : mostEpisodes))];
    }

    /// <summary>A table of rates that counts as fewer episodes, as far as they cluster in people.</summary>
    private EffectiveTable AsRates(Uncertain paf, ByExposure episodes)
    {
        var time = new ByExposure(parts.Exposed.Base.Value, parts.Unexposed.Base.Value);
        EffectiveTable independent = EffectiveTable.Crude(StudyDesign.PersonTime, episodes, time);
        double designEffect = Math.Pow(paf.StandardError / independent.Table.Paf(IntervalMethod.Wald).StandardError, 2);
        bool isEveryEpisode = episodes.Total == parts.AllCases.Value;
        double dispersion = isEveryEpisode ? Dispersion() : 1;
        double inflation = double.MaxNumber(designEffect, Math.Max(dispersion, 1));

        // How far episodes cluster is learnt from people, and least well in the smaller group.
        return independent.Scaled(1 / inflation, degreesOfFreedom: Math.Max(1, FewestPeople - 1));
    }

    private double PeopleWho(bool exposed) =>
        groups.Where(group => group.Exposed == exposed).Sum(group => group.People);

    /// <summary>
    /// Σ (episodes − expected)² / Σ expected over everyone, at their own group's rate. It is 1 for Poisson counts.
    /// </summary>
    private double Dispersion()
    {
        double Rate(GroupCases group) => group.Cases.Sum(cases => cases.Value) / group.Base.Value;
        double Residual(Followed group) =>
            group.Outcome - group.Time * Rate(group.Exposed ? parts.Exposed : parts.Unexposed);

        double squares = groups
            .Where(group => group.People > 0)
            .Sum(group => group.People * Math.Pow(Residual(group), 2));
        return squares / parts.AllCases.Value;
    }

    private GroupCases Episodes(Occurrence[] occurrences, bool exposed)
    {
        Uncertain Count(Occurrence occurrence) => Total(exposed, group => occurrence.Among(episodes: group.Outcome));

        return new(Array.ConvertAll(occurrences, Count), Base: Total(exposed, group => group.Time));
    }

    /// <summary>Σ people × an amount for each person, over the exposed or the unexposed.</summary>
    private Uncertain Total(bool exposed, Func<Followed, double> perPerson)
    {
        IEnumerable<Uncertain> terms = Enumerable
            .Range(0, groups.Length)
            .Where(index => groups[index].Exposed == exposed && perPerson(groups[index]) > 0)
            .Select(index => people[index] * perPerson(groups[index]));
        return Uncertain.Sum(terms);
    }

    private string Size()
    {
        string episodes = Show.Count(groups.Sum(group => group.People * group.Outcome), "episode");
        string everyone = Show.Count(groups.Sum(group => group.People), "person", "people");
        return $"Recurrent disease: {episodes} among {everyone}";
    }

    /// <summary>A person's episodes from the First-th to the Last-th. Nearly always, those are the same one.</summary>
    private sealed record Occurrence(int First, int Last)
    {
        public string Name => Last > First ? $"Episode {First} and later" : $"Episode {First}";

        /// <summary>How many of a person's episodes are of this occurrence.</summary>
        public int Among(int episodes) => Math.Max(0, Math.Min(episodes, Last) - First + 1);
    }

    private static class Caveats
    {
        public static readonly string SameFollowUp = StandingNote.Assuming(
            "equal follow-up",
            "Everyone is taken to have been followed for the same time."
        );

        public static string FewPeople(double people) =>
            $"One exposure group has only {Show.Count(people, "person", "people")}, "
            + "so the interval of an occurrence's part may cover less often than it claims.";

        public static readonly string RatePerTime = StandingNote.Assuming(
            "a steady rate of episodes",
            "Episodes are compared per unit of all follow-up time, "
                + "which assumes that their rate does not depend on how long someone was followed."
        );
    }
}
