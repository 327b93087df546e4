namespace AttributableRisk;

/// <summary>The slopes of a sum of hazards: in each row's weight, its r* and its r, and in each step dΛ.</summary>
internal sealed record HazardSlopes(
    double[] InWeights,
    double[] InChangedHazards,
    double[] InObservedHazards,
    double[] InSteps
);

/// <summary>
/// Each stratum's cumulative hazard under a counterfactual, H = Σ dΛ(u)·m(u), where m(u) is the mean of the
/// counterfactual's r* over those at risk at u. They survived with their observed r, so each is weighted by
/// W = exp(−Σ δ·dΛ) over their own past, with δ = r* − r. That turns those who survived into those who would have.
/// With the covariates as observed, every W is 1.
/// </summary>
internal sealed class SurvivorsHazard
{
    private readonly ModelRows rows;
    private readonly PersonPeriods periods;
    private readonly double[] changedHazards;
    private readonly double[] weights;
    private readonly int eventTimes;
    private readonly Stratum[] strata;

    /// <summary>Each row's δ.</summary>
    private readonly double[] differences;

    /// <summary>The steps of its stratum at which each row is at risk.</summary>
    private readonly Range[] stepsOfRows;

    /// <summary>A row's W at a step is exp(−δ·Λ − offset), with Λ the baseline hazard before that step.</summary>
    private readonly double[] offsets;

    public SurvivorsHazard(
        ModelRows rows,
        PersonPeriods periods,
        BaselineHazard baseline,
        double[] changedHazards,
        double[] weights
    )
    {
        this.rows = rows;
        this.periods = periods;
        this.changedHazards = changedHazards;
        this.weights = weights;
        eventTimes = baseline.Steps.Length;
        strata = Stratum.All(rows, baseline);
        differences = Vectors.Of(rows.Length, row => changedHazards[row] - baseline.RelativeHazards[row]);
        stepsOfRows = [.. Enumerable.Range(0, rows.Length).Select(StepsOf)];
        offsets = FindOffsets();
        ByStratum = Array.ConvertAll(strata, FindHazard);
    }

    public double[] ByStratum { get; }

    /// <summary>The slopes of Σ factor·H, with a factor for each stratum.</summary>
    public HazardSlopes Slopes(double[] factors)
    {
        var slopes = new HazardSlopes(
            InWeights: new double[rows.Length],
            InChangedHazards: new double[rows.Length],
            InObservedHazards: new double[rows.Length],
            InSteps: new double[eventTimes]
        );
        foreach (var (stratum, factor) in strata.Zip(factors).Where(each => each.First.Steps.Length > 0))
        {
            AddSlopesWithinRows(stratum, factor, slopes);
        }

        double[] inLaterRows = SlopesInLaterRows(slopes.InWeights);
        for (int row = 0; row < rows.Length; row++)
        {
            // All of a row's δ·ΔΛ lowers W in the person's later rows. A slope in r is minus the slope in δ.
            slopes.InObservedHazards[row] += inLaterRows[row] * HazardDuring(row);
            slopes.InChangedHazards[row] -= slopes.InObservedHazards[row];
        }

        foreach (var (stratum, factor) in strata.Zip(factors))
        {
            AddSlopesInSteps(stratum, factor, inLaterRows, slopes);
        }

        return slopes;
    }

    private Stratum StratumOf(int row) => strata[rows.Stratum(row)];

    private Range StepsOf(int row) =>
        StratumOf(row).StepsUpTo(rows.Entries?[row] ?? double.NegativeInfinity)..StratumOf(row)
            .StepsUpTo(rows.Times![row]);

    private double HazardAtEntry(int row) => StratumOf(row).HazardBefore[stepsOfRows[row].Start];

    private double HazardDuring(int row) => StratumOf(row).HazardBefore[stepsOfRows[row].End] - HazardAtEntry(row);

    private double[] FindOffsets()
    {
        double[] found = new double[rows.Length];
        double past = 0;
        foreach (int row in periods.InOrder)
        {
            past = periods.IsFirst[row] == 1 ? 0 : past;
            found[row] = past - differences[row] * HazardAtEntry(row);
            past += differences[row] * HazardDuring(row);
        }

        return found;
    }

    /// <summary>Fills in the stratum's means over its risk sets, and gives its H.</summary>
    private double FindHazard(Stratum stratum)
    {
        if (stratum.Steps.Length == 0)
        {
            return 0;
        }

        var sums = new ExponentialSums([stratum.HazardBefore[..^1]], masses: [], sumsOverRows: 4);
        foreach (int row in stratum.Rows.Where(row => weights[row] != 0))
        {
            var (w, r, delta) = (weights[row], changedHazards[row], differences[row]);
            sums.AddRow([delta], [w, w * r, w * delta, w * delta * r], sums: [], stepsOfRows[row], offsets[row]);
        }

        double[][] overRows = sums.SumsOverRows();
        double hazard = 0;
        for (int step = 0; step < stratum.Steps.Length; step++)
        {
            // A subgroup may have nobody left at risk, and then adds no hazard.
            double atRisk = overRows[0][step];
            if (atRisk != 0)
            {
                stratum.Means[step] = overRows[1][step] / atRisk;
                stratum.StepsPerWeight[step] = stratum.Steps[step] / atRisk;
                stratum.Covariances[step] = (overRows[3][step] - stratum.Means[step] * overRows[2][step]) / atRisk;
                hazard += stratum.Steps[step] * stratum.Means[step];
            }
        }

        return hazard;
    }

    /// <summary>
    /// With c = dΛ/Σ w·W at each step, a row's weight has the slope Σ W·c·(r* − m), and its r* the slope w·Σ W·c. Its δ
    /// lowers ln W by the baseline hazard since its entry.
    /// </summary>
    private void AddSlopesWithinRows(Stratum stratum, double factor, HazardSlopes slopes)
    {
        double[] before = stratum.HazardBefore[..^1];
        double[] c = Array.ConvertAll(stratum.StepsPerWeight, each => factor * each);
        double[] cTimesMean = Vectors.Product(c, stratum.Means);
        double[][] masses = [c, cTimesMean, Vectors.Product(c, before), Vectors.Product(cTimesMean, before)];
        var sums = new ExponentialSums([before], masses, sumsOverRows: 0);

        double[] overSteps = new double[masses.Length];
        foreach (int row in stratum.Rows)
        {
            sums.AddRow([differences[row]], weights: [], overSteps, stepsOfRows[row], offsets[row]);
            double inWeight = changedHazards[row] * overSteps[0] - overSteps[1];
            double timesHazardBefore = changedHazards[row] * overSteps[2] - overSteps[3];
            slopes.InWeights[row] = inWeight;
            slopes.InChangedHazards[row] = weights[row] * overSteps[0];
            slopes.InObservedHazards[row] = weights[row] * (timesHazardBefore - HazardAtEntry(row) * inWeight);
        }
    }

    /// <summary>For each row, the slope in ln W of all of the person's later rows together.</summary>
    private double[] SlopesInLaterRows(double[] inWeights)
    {
        double[] later = new double[rows.Length];
        double soFar = 0;
        foreach (int row in periods.InOrder.Reverse())
        {
            later[row] = soFar;
            soFar = periods.IsFirst[row] == 1 ? 0 : soFar + weights[row] * inWeights[row];
        }

        return later;
    }

    /// <summary>
    /// A step adds its own m. It also lowers ln W by δ from then on, for each row at risk at it. To reach the rest of
    /// those rows, take every row at each later step, and give back the rows that enter later.
    /// </summary>
    private void AddSlopesInSteps(Stratum stratum, double factor, double[] inLaterRows, HazardSlopes slopes)
    {
        // Going back in time, how the slope through W changes as each step is passed.
        double[] changes = new double[stratum.Steps.Length + 1];
        foreach (int row in stratum.Rows)
        {
            double ofOwnRow = differences[row] * weights[row] * slopes.InWeights[row];
            double ofLaterRows = differences[row] * inLaterRows[row];
            changes[stepsOfRows[row].End] -= ofLaterRows;
            changes[stepsOfRows[row].Start] += ofLaterRows + ofOwnRow;
        }

        double throughWeights = 0;
        for (int step = stratum.Steps.Length - 1; step >= 0; step--)
        {
            throughWeights += changes[step + 1];
            slopes.InSteps[stratum.EventTimes[step]] = factor * stratum.Means[step] + throughWeights;
            throughWeights -= factor * stratum.Steps[step] * stratum.Covariances[step];
        }
    }

    /// <summary>One stratum's rows, and the steps of its baseline hazard in the period, the earliest first.</summary>
    private sealed class Stratum
    {
        private readonly double[] times;

        private Stratum(int[] rows, int[] eventTimes, BaselineHazard baseline)
        {
            Rows = rows;
            EventTimes = eventTimes;
            times = Array.ConvertAll(eventTimes, time => baseline.RiskSets.Times[time].Time);
            Steps = Array.ConvertAll(eventTimes, time => baseline.Steps[time]);
            HazardBefore = new double[Steps.Length + 1];
            for (int step = 0; step < Steps.Length; step++)
            {
                HazardBefore[step + 1] = HazardBefore[step] + Steps[step];
            }

            Means = new double[Steps.Length];
            StepsPerWeight = new double[Steps.Length];
            Covariances = new double[Steps.Length];
        }

        public int[] Rows { get; }

        /// <summary>Each step's place among all the event times.</summary>
        public int[] EventTimes { get; }

        public double[] Steps { get; }

        /// <summary>Λ before each step, and then after the last.</summary>
        public double[] HazardBefore { get; }

        /// <summary>m at each step.</summary>
        public double[] Means { get; }

        /// <summary>dΛ/Σ w·W at each step.</summary>
        public double[] StepsPerWeight { get; }

        /// <summary>That of δ and r* over each step's risk set.</summary>
        public double[] Covariances { get; }

        public static Stratum[] All(ModelRows rows, BaselineHazard baseline)
        {
            ILookup<int, int> rowsIn = Enumerable.Range(0, rows.Length).ToLookup(rows.Stratum);
            ILookup<int, int> timesIn = baseline.RiskSets.EarliestFirst();
            Stratum Of(int stratum) =>
                new([.. rowsIn[stratum]], [.. timesIn[stratum].Where(time => baseline.Steps[time] != 0)], baseline);
            return [.. Enumerable.Range(0, rows.StratumCount).Select(Of)];
        }

        /// <summary>How many steps are at or before a time.</summary>
        public int StepsUpTo(double time)
        {
            int found = Array.BinarySearch(times, time);
            return found >= 0 ? found + 1 : ~found;
        }
    }
}
