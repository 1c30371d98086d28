% The wrapper, against closed forms. Octave stops at the first assertion that fails.
1;

function fails_with(identifier, message, varargin)
  try
    mateq(varargin{:});
  catch failure
    assert(failure.identifier, identifier);
    assert(~isempty(strfind(failure.message, message)), failure.message);
    return
  end
  error('there was no failure');
end

A = [0 1; 0 0];
B = [0; 1];
r = mateq('care', 'A', A, 'B', B, 'Q', eye(2), 'method', 'qz', 'max-iterations', 50, 'condition', true);
assert(r.X, [sqrt(3) 1; 1 sqrt(3)], 1e-14);
assert(r.K, [1 sqrt(3)], 1e-14);
assert(r.report.method, 'qz');
assert(r.report.condition > 1);

r = mateq('lyap', 'A', -3, 'Q', 1, 'N', {1, sparse(2)});
assert(r.X, 1, 1e-12);
r = mateq('convert', 'S', sparse([1 2i; 0 3]), 'Z', sparse(3, 2));
assert(issparse(r.S) && isequal(r.S, [1 2i; 0 3]) && isequal(r.Z, sparse(3, 2)));
r = mateq({'check', 'care'}, 'A', 1, 'B', 1, 'Q', 0, 'X', 0);
assert(r.report.accepted, false);

fails_with('mateq:badInput', 'B has 3 rows, but A is 2 x 2', 'care', 'A', A, 'B', ones(3, 1), 'Q', 1);
fails_with('mateq:noSolution', 'B cannot reach', 'care', 'A', eye(2), 'B', B, 'Q', 1);
fails_with('mateq:badInput', '100%s\n: no such file', 'care', 'A', '100%s\n');

mateq('dare', 'A', [0 -1; 0 2], 'B', [1 0; 1 1], 'Q', diag([1 0]), 'R', [4 2; 2 1]);
assert(~isempty(strfind(lastwarn(), 'semi-stabilizing')));

awkward = '-a b; $(touch x) `y` ''z'' "w".mat';
plant = struct('A', -2, 'Q', 12);
save(['./' awkward], '-v7', '-struct', 'plant');
r = mateq('lyap', 'file', awkward);
assert(r.X, 3);
assert(~isfile('x'));

printf('passed, with Java: %s\n', mat2str(usejava('jvm')));
