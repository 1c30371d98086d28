function result = mateq(command, varargin)
%MATEQ Matrix equations from MATLAB and Octave, through the mateq command line.
%   R = MATEQ('care', 'A', A, 'B', B, 'Q', Q, 'method', 'qz') returns the outputs as fields, such as R.X and R.K,
%   and the report as R.report. The pairs are the command's inputs and options. An input is a dense or sparse
%   matrix, a cell array of those or a file's name, and 'file' names a whole file of inputs.
%
%   R = MATEQ({'check', 'care'}, 'A', A, ..., 'X', X) judges an answer from any tool.
%
%   A failure raises mateq's message as mateq:badInput, mateq:noSolution, mateq:notConverged or mateq:failed.

  if mod(numel(varargin), 2) ~= 0
    error('mateq:badInput', 'the arguments after the command must be pairs of a name and a value');
  end
  words = cellstr(command);
  inputs = [tempname() '.mat'];
  outputs = [tempname() '.mat'];
  cleanup = onCleanup(@() remove({inputs, outputs}));

  arrays = struct();
  words = [words(:)', {'--json', '--quiet'}];
  for k = 1:2:numel(varargin)
    [words{end + 1}, arrays] = word_for(varargin{k}, varargin{k + 1}, arrays, inputs); %#ok<AGROW>
  end
  if ~isempty(fieldnames(arrays))
    save(inputs, '-v6', '-struct', 'arrays');
  end
  if ~any(strcmp(words{1}, {'check', 'info'})) && ~any(strncmp(words, 'output=', 7)) && ~isempty(varargin)
    words{end + 1} = ['--output=' outputs];
  end

  report = report_of([launcher(), words]);
  result = struct();
  if exist(outputs, 'file')
    result = load(outputs);
  end
  result.report = report;
end

function [word, arrays] = word_for(name, value, arrays, inputs)
  if isstring(name)
    name = char(name);
  end
  if ~ischar(name) || ~isvarname(strrep(name, '-', '_'))
    error('mateq:badInput', 'a name such as ''A'' or ''tol'' must come before each value');
  end
  name = strrep(name, '-', '_');
  if ischar(value) || isstring(value)
    text = char(value);
  elseif islogical(value) && isscalar(value)
    text = mat2str(value);
  elseif isnumeric(value) && isscalar(value) && isreal(value)
    text = sprintf('%.17g', full(value));
  elseif isnumeric(value) || islogical(value) || iscell(value)
    arrays.(name) = value;
    text = [inputs ':' name];
  else
    error('mateq:badInput', '%s is not a matrix but a %s', name, class(value));
  end
  if strcmp(name, 'file')
    word = regexprep(text, '^-', './-');
  else
    word = [name '=' text];
  end
end

% MATEQ if it is set, then the archive or source tree that holds this file, then the PATH.
function words = launcher()
  home = fileparts(fileparts(mfilename('fullpath')));
  script = fullfile(home, '..', '..', '..', 'mateq');
  if isfile(fullfile(home, 'mateq.jar'))
    script = fullfile(home, 'bin', 'mateq');
  end
  if ~isempty(getenv('MATEQ'))
    words = {getenv('MATEQ')};
  elseif ispc()
    words = {'java', '-jar', fullfile(home, 'mateq.jar')};
  elseif isfile(script)
    words = {script};
  else
    words = {'mateq'};
  end
end

function report = report_of(words)
  if usejava('jvm')
    [status, text] = run_through_java(words);
  else
    [status, text] = run_through_octave(words);
  end
  if ~strncmp(text, '{', 1)
    error('mateq:failed', '%s gave no answer; run it in a terminal to see why, or set MATEQ to the launcher', words{1});
  end
  report = jsondecode(text);
  if isfield(report, 'error')
    kinds = {'failed', 'badInput', 'noSolution', 'notConverged'};
    error(['mateq:' kinds{min(max(status, 1), 4)}], '%s', report.error);
  end
  if isfield(report, 'warnings')
    for k = 1:numel(report.warnings)
      warning('mateq:warning', '%s', report.warnings{k});
    end
  end
end

% Both ways start the program itself: system() would hand the words to a shell.
function [status, text] = run_through_java(words)
  list = javaObject('java.util.ArrayList');
  for k = 1:numel(words)
    list.add(javaObject('java.lang.String', words{k}));
  end
  builder = javaObject('java.lang.ProcessBuilder', list);
  builder.directory(javaObject('java.io.File', pwd()));
  % MATLAB points this at its own libraries, which other programs cannot use.
  environment = builder.environment();
  environment.remove('LD_LIBRARY_PATH');
  answer = tempname();
  messages = tempname();
  cleanup = onCleanup(@() remove({answer, messages}));
  builder.redirectOutput(javaObject('java.io.File', answer));
  builder.redirectError(javaObject('java.io.File', messages));
  try
    process = builder.start();
  catch
    error('mateq:failed', 'cannot start %s; set MATEQ to the launcher', words{1});
  end
  stop = onCleanup(@() process.destroy());
  % Waiting here, not in Java, lets Ctrl-C through.
  while process.isAlive()
    pause(0.01);
  end
  status = process.exitValue();
  text = fileread(answer);
  fprintf(2, '%s', fileread(messages));
end

function [status, text] = run_through_octave(words)
  [in, out, pid] = popen2(words{1}, words(2:end), true);
  fclose(in);
  text = fread(out, Inf, 'char=>char')';
  fclose(out);
  [~, state] = waitpid(pid);
  status = 1;
  if WIFEXITED(state)
    status = WEXITSTATUS(state);
  end
end

function remove(files)
  for k = find(cellfun(@isfile, files))
    delete(files{k});
  end
end
