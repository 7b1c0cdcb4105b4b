namespace GnssYaw.Estimation;

/// <summary>
/// Which attitude a product's clocks were made with, and which turns to drop. A published clock holds the wind-up of its
/// maker's attitude error, and a steady one shows it.
/// </summary>
public sealed class ClockAudit
{
    /// <summary>The profiles that can serve for blocks of which the clocks say nothing, the first preferred.</summary>
    private static readonly ModelProfile[] Bases = [ModelProfile.Standard, ModelProfile.Code, ModelProfile.Kouba];

    internal ClockAudit(IReadOnlyCollection<BlockAudit> blocks, List<string> warnings, List<string> notes)
    {
        int basis = BasisOf(blocks);
        Model = Candidates.Labels[basis];
        foreach (var block in blocks)
        {
            if (block.Choose(basis) is { } chosen && chosen != basis)
                Model += $",{block.Block}={Candidates.Labels[chosen]}";
        }

        Blocks = [.. blocks.Select(block => block.Verdict(basis))];
        var turns = blocks.SelectMany(block => block.Turns());
        Turns = [.. turns.OrderBy(turn => turn.Start.RoundedToSecond()).ThenBy(turn => turn.Satellite)];
        List<string> misfits = [.. blocks.Where(block => block.Choose(basis) is null).Select(block => block.Block)];
        if (misfits.Count > 0)
            notes.Add($"No profile fits the clocks of {PlainText.List(misfits)}; use the maker's ORBEX, or drop their turns.");
        foreach (var block in blocks.Where(block => block.Disagreement(basis) is not null))
            warnings.Add(
                $"For {block.Block} {block.Disagreement(basis)}. The maker may have changed its law; audit shorter spans.");
        if (blocks.All(block => Candidates.Steered.All(block.Fitting.Contains)))
            notes.Add("These clocks rule out no profile that steers, so the model is only the default. More days may decide.");
        (Warnings, Notes) = (warnings.AsReadOnly(), notes.AsReadOnly());
    }

    /// <summary>Every block, by name.</summary>
    public IReadOnlyList<AuditedBlock> Blocks { get; }

    /// <summary>Every noon and midnight turn, in order of time.</summary>
    public IReadOnlyList<AuditedTurn> Turns { get; }

    /// <summary>
    /// The model to use with these clocks, as <c>--model</c> takes it: a profile, and the blocks for which it is ruled out.
    /// </summary>
    public string Model { get; }

    /// <summary>What was skipped or assumed in a way that bears on the result, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What else is worth knowing, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Audits the clocks over the span of some orbits, day by day, so that memory does not grow with the span.</summary>
    /// <exception cref="InputException">A file is missing, damaged, of another kind or of other days.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static ClockAudit Run(
        OrbitArchive orbits,
        AuditOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) => AuditRun.Of(orbits, options ?? new(), progress, cancellation);

    /// <summary>The blocks in aligned columns, and last the <c>--model</c> to copy.</summary>
    public override string ToString() => $"{BlockTable()}\n--model {Model}\n";

    /// <summary>A row for each block.</summary>
    public ResultTable BlockTable()
    {
        var table = new ResultTable("block,turns,tested,noise_mm,fits,best,reason");
        foreach (var row in Blocks)
        {
            string fits = string.Join(' ', row.Fits);
            table.Add(row.Block, row.Turns, row.TestedTurns, Cell.Number(row.NoiseMm, 1), fits, row.Best, row.Reason);
        }

        return table;
    }

    /// <summary>A row for each turn.</summary>
    public ResultTable TurnTable()
    {
        var table = new ResultTable("sat,svn,block,kind,start,end,beta_deg,step_cycles,sigma_cycles,advice,reason");
        foreach (var turn in Turns)
        {
            table.Add(
                turn.Satellite.ToString(),
                turn.Spacecraft.Svn,
                turn.Spacecraft.Block,
                turn.Kind.Name(),
                turn.Start.ToCell(),
                turn.End.ToCell(),
                Cell.Number(turn.BetaDeg, 3),
                Cell.Number(turn.StepCycles, 2),
                Cell.Number(turn.SigmaCycles, 2),
                turn.AdviceName,
                turn.Reason);
        }

        return table;
    }

    /// <summary>
    /// The profile that leaves the fewest blocks to name. Any but the default must fit a block that nominal yaw does not,
    /// and no block may lean against it.
    /// </summary>
    private static int BasisOf(IReadOnlyCollection<BlockAudit> blocks)
    {
        var turning = blocks.Where(block => !block.Fitting.Contains(Candidates.Nominal)).ToList();
        bool IsSupported(int profile) =>
            turning.Exists(block => block.Fitting.Contains(profile))
            && !blocks.Any(block => block.LeansAgainst(profile));
        return Bases
            .Select(profile => (int)profile)
            .Where(profile => profile == Candidates.Standard || IsSupported(profile))
            .MinBy(profile => blocks.Count(block => block.Choose(profile) is { } other && other != profile));
    }
}
